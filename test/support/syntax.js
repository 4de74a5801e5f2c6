import { transformSync } from "esbuild";

/** An example from the docs, as this Node can run it: before 24 there is no `using`. */
export const forThisNode = (code) =>
  transformSync(code, { target: `node${process.versions.node}` }).code;
