import { minify } from "terser";

/**
 * Writes each named constant's value where it is used, so that hot paths fit V8's inlining budget.
 * Names and layout are kept, since audit mode reads stacks and people read the result.
 */
export const foldConstants = {
  name: "fold-constants",
  renderChunk: (code, _chunk, { format }) =>
    minify(code, {
      module: format === "es",
      toplevel: true,
      sourceMap: true,
      mangle: false,
      // An inlined function would become a closure, which is garbage.
      compress: {
        passes: 2,
        reduce_funcs: false,
        inline: false,
        sequences: false,
        booleans: false,
      },
      // One character beyond Latin-1 has an engine decode and hold the whole file at two bytes for each.
      format: {
        ascii_only: true,
        beautify: true,
        indent_level: 2,
        comments: false,
        preserve_annotations: true,
      },
    }),
};
