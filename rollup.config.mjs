import { readFileSync } from "node:fs";
import swc from "@rollup/plugin-swc";
import { transform } from "@swc/core";
import asc from "assemblyscript/asc";
import { dts } from "rollup-plugin-dts";
import { minify } from "terser";

const SIMD_MODULE = "simd-kernels:hex";

async function compileKernels() {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...["src/kernels/simd/assembly/index.ts", "--outFile", "kernels.wasm", "-O3", "--noAssert"],
      ...["--enable", "simd", "--runtime", "stub", "--use", "abort="],
      ...["--importMemory", "--noExportMemory"],
    ],
    {
      // @inline on a function is not TypeScript, so writing it here lets ESLint and Prettier read the source.
      readFile: (name) =>
        name.startsWith("src/")
          ? readFileSync(name, "utf8").replace(/^function /gm, "@inline $&")
          : null,
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The SIMD kernels do not compile:\n${stderr.toString()}`);
  return binary;
}

const wasm = await compileKernels();

const embedKernels = {
  name: "embed-kernels",
  resolveId: (id) => (id === SIMD_MODULE ? `\0${id}` : null),
  load(id) {
    if (id !== `\0${SIMD_MODULE}`) return null;
    return `export default "${Buffer.from(wasm).toString("hex")}";`;
  },
};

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
    emit("kernels.wasm", wasm);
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

export default [
  {
    ...source,
    input: { index: "src/index.ts", portable: "src/portable.ts" },
    output: [
      modules("es", "mjs", [folded]),
      modules("cjs", "cjs", [exportsAtOnce, folded, shortened, companionFiles]),
    ],
  },
  {
    ...source,
    input: "src/portable.ts",
    output: {
      file: "dist/catacomb.es5.js",
      format: "iife",
      name: "catacomb",
      plugins: [minifiedEs5, oneGlobal],
    },
  },
  { input: "src/portable.ts", plugins: [dts()], output: { file: "dist/index.d.cts" } },
  {
    ...source,
    input: "test/support/internals.js",
    output: { file: "build/internals.js", plugins: [folded] },
  },
];
