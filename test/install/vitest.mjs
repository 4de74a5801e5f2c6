import { createRequire } from "node:module";
import { mp_create, mparena_stats } from "catacomb-mp";

test("import and require reach one heap", () => {
  for (const create of [mp_create, ...createRequire(import.meta.url)("./required.cjs")]) create(1);
  expect(mparena_stats().liveIntegers).toBe(4);
});
