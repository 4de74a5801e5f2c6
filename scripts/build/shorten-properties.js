import { minify } from "terser";
import { publicProperties } from "./public-properties.js";

/** Shortens the names of the properties that neither the declarations nor JavaScript itself has. */
export const shortenProperties = {
  name: "shorten-properties",
  renderChunk: (code) =>
    minify(code, {
      ecma: 5,
      compress: false,
      mangle: {
        properties: { reserved: [...publicProperties(), "captureStackTrace"], keep_quoted: true },
      },
      format: { beautify: true, indent_level: 2, comments: false, preserve_annotations: true },
    }),
};
