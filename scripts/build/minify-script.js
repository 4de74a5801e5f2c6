import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const CLOSURE = createRequire(import.meta.url).resolve("google-closure-compiler/cli.js");
const FLAGS = ["--language_in=ES5", "--language_out=ES5", "--assume_function_wrapper"];

// Node finds the names for `import` by looking for "exports.name =", so `exports` must not be renamed.
const WRAPPER = `var catacomb={};(function(exports){"use strict";%output%})(catacomb);
if (typeof module === "object" && module) module.exports = catacomb;`;

/**
 * Makes a script of a CommonJS chunk in ES5. It defines `catacomb`, and `require` and `import` can load it.
 * On a device every function costs memory and a slot of stack, and the Closure Compiler is the minifier
 * that merges most of them into their callers without making closures, which would be garbage.
 */
export const minifyScript = {
  name: "minify-script",
  renderChunk: (input) =>
    execFileSync(process.execPath, [CLOSURE, ...FLAGS, `--output_wrapper=${WRAPPER}`], {
      input,
      encoding: "utf8",
      stdio: "pipe",
    }),
  generateBundle() {
    // The scripts end in .js, which this package would otherwise have Node read as an ES module.
    this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
};
