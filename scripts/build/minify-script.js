import { minify } from "uglify-js";

const COMMONJS_EXPORT = 'if (typeof module === "object" && module) module.exports = catacomb;';

/**
 * Minifies an ES5 script as the recipe in docs/embedding.md does, and lets `require` and `import` load it
 * too. UglifyJS merges small functions into their callers, and on a device every function costs memory
 * and a slot of stack.
 */
export const minifyScript = {
  name: "minify-script",
  renderChunk(source) {
    const { code, error } = minify(source, {
      module: false,
      // Gives a catch variable a name of its own in its function, as MicroQuickJS requires.
      ie: true,
      // A function that was moved whole into its caller would be a closure, which is garbage.
      compress: { passes: 3, reduce_funcs: false },
      // Node finds the names for `import` by looking for "exports.name =".
      mangle: { reserved: ["exports"] },
      output: { ascii_only: true },
    });
    if (error) throw error;
    return `${code}\n${COMMONJS_EXPORT}\n`;
  },
  generateBundle() {
    // The scripts end in .js, which this package would otherwise have Node read as an ES module.
    this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
};
