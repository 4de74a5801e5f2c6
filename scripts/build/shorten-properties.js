import { minify } from "terser";
import { publicProperties } from "./public-properties.js";

/** Shortens the names of the properties that neither the declarations nor JavaScript itself has. */
export const shortenProperties = {
  name: "shorten-properties",
  renderChunk: (code) =>
    minify(code, {
      ecma: 5,
      // Catch variables keep names of their own, as MicroQuickJS requires.
      ie8: true,
      compress: false,
      mangle: {
        properties: { reserved: [...publicProperties(), "captureStackTrace"], keep_quoted: true },
      },
      format: { beautify: true, indent_level: 2, comments: false, preserve_annotations: true },
    }),
};
