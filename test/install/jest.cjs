test("require reaches one heap, with no transform", () => {
  for (const create of require("./required.cjs")) create(1);
  expect(require("catacomb-mp").mparena_stats().liveIntegers).toBe(3);
});
