import { minify } from "terser";

/** Minifies an ES5 script for a device. */
export const minifyScript = {
  name: "minify-script",
  renderChunk: (code) =>
    minify(code, {
      ecma: 5,
      // An inlined function would become a closure, which is garbage.
      compress: { passes: 2, reduce_funcs: false },
      // Node finds the names for `import` by looking for "exports.name =".
      mangle: { reserved: ["exports"] },
      format: { ascii_only: true },
    }),
  generateBundle() {
    // The scripts end in .js, which this package would otherwise have Node read as an ES module.
    this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
};
