import swc from "@rollup/plugin-swc";
import { transform } from "@swc/core";
import { dts } from "rollup-plugin-dts";
import { minify } from "terser";
import { embedKernels, emitKernels } from "./scripts/build/kernels.js";

/**
 * In Node, `import` goes through these to the CommonJS build, so that there is only one heap.
 * `createRequire` spares Node a scan for export names.
 */
const companionFiles = {
  name: "companion-files",
  generateBundle(_options, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    for (const { name, exports } of Object.values(bundle).filter((file) => file.isEntry)) {
      const names = exports.join(", ");
      emit(
        `${name}.node.mjs`,
        `import { createRequire } from "node:module";\nexport const { ${names} } = createRequire(import.meta.url)("./${name}.cjs");\n`,
      );
    }
    emit("index.d.mts", 'export * from "./index.cjs";\n');
  },
};

/** One character beyond ASCII would make an engine hold the whole source at two bytes each. */
const ASCII = { ascii_only: true, comments: false };

/**
 * Folds named constants into their uses, and makes module state `var`, which needs no check on each
 * read. Hot paths then fit the engine's inlining budget.
 */
const folded = {
  name: "folded",
  renderChunk: (code, _chunk, { format }) =>
    minify(code.replace(/^((?:\/\*.*| )\*\/ )?let /gm, "$1var "), {
      module: format === "es",
      toplevel: true,
      sourceMap: true,
      mangle: false,
      // An inlined function would become a closure, which is garbage.
      compress: {
        passes: 3,
        reduce_funcs: false,
        inline: false,
        keep_classnames: true,
        sequences: false,
        booleans: false,
      },
      format: { ...ASCII, beautify: true, indent_level: 1, preserve_annotations: true },
    }),
};

/** Adding hundreds of exports one at a time takes V8 milliseconds, and one literal does not. */
const exportsAtOnce = {
  name: "exports-at-once",
  renderChunk(code) {
    const members = [];
    const rest = code.replace(/^exports\.(\w+) = (.*);$/gm, (_line, name, value) => {
      members.push(`${name}: ${value}`);
      return "";
    });
    return { code: `${rest}\nmodule.exports = { ${members.join(", ")} };`, map: null };
  },
};

/** Node starts sooner on less text. Functions keep their names, since audit mode reads stacks. */
const shortened = {
  name: "shortened",
  renderChunk: (code) =>
    minify(code, {
      toplevel: true,
      sourceMap: true,
      compress: false,
      keep_fnames: true,
      keep_classnames: true,
      format: { ...ASCII, semicolons: false },
    }),
};

const minifiedEs5 = {
  name: "minified-es5",
  renderChunk: (code) =>
    transform(code, {
      isModule: false,
      minify: true,
      jsc: { target: "es5", loose: true, minify: { compress: { passes: 2 }, mangle: true } },
    }),
};

/** A script has no module scope, so the compiler's helpers would otherwise become globals. */
const oneGlobal = {
  name: "one-global",
  renderChunk: (code) => ({
    code: `var catacomb=(function(){\n${code}\nreturn catacomb})();\n`,
    map: null,
  }),
};

const source = {
  plugins: [
    embedKernels,
    swc({ include: "**/*.ts", swc: { jsc: { target: "es2020", loose: true } } }),
  ],
  onwarn(warning) {
    throw new Error(warning.message);
  },
};

function modules(format, extension, plugins = []) {
  const names = { entryFileNames: `[name].${extension}`, chunkFileNames: `core.${extension}` };
  return { dir: "dist", format, ...names, sourcemap: true, minifyInternalExports: false, plugins };
}

const parts = {
  modules: {
    ...source,
    input: { index: "src/index.ts", portable: "src/portable.ts" },
    output: [
      modules("es", "mjs", [folded]),
      modules("cjs", "cjs", [exportsAtOnce, folded, shortened, companionFiles, emitKernels]),
    ],
  },
  es5: {
    ...source,
    input: "src/portable.ts",
    output: {
      file: "dist/catacomb.es5.js",
      format: "iife",
      name: "catacomb",
      plugins: [minifiedEs5, oneGlobal],
    },
  },
  types: { input: "src/portable.ts", plugins: [dts()], output: { file: "dist/index.d.cts" } },
  internals: {
    ...source,
    input: "test/support/internals.js",
    output: { file: "build/internals.js", plugins: [folded] },
  },
};

/** `npm run build -- --configOnly=internals,modules` builds just the parts named. */
export default ({ configOnly }) =>
  (configOnly?.split(",") ?? Object.keys(parts)).map((name) => parts[name]);
