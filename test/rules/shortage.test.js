// Short of room, an operation may be slower or throw OUT_OF_MEMORY. It may not give another answer.

import { expect } from "chai";
import {
  allocateAllScratch,
  big,
  describeBoth,
  expectNothingLive,
  freshHeap,
  int,
  mp,
} from "../support/harness.js";
import { forEachOperation, sample, times } from "../support/table.js";

/** Fills the heap with raw blocks of seeded sizes, and returns them in a seeded order. */
function fillHeap(seed) {
  const below = (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const blocks = [];
  for (const most of [120, 4]) {
    for (let size; mp.hasRoom((size = 1 + below(most)));) {
      blocks.splice(below(blocks.length + 1), 0, mp.mpalloc(mp.MPARENA_GLOBAL, size));
    }
  }
  return blocks;
}

describeBoth("on a nearly full, fragmented heap", (kernels) => {
  let refusals = 0;

  forEachOperation("every operation is right, or changes nothing", (op) => {
    for (const seed of [1, 2, 3]) {
      freshHeap({ kernels, maxBytes: 16384 });
      if (seed !== 1) allocateAllScratch();
      const values =
        seed === 3
          ? op.fit(...times(op.sources, (i) => 17160n - 41n * BigInt(i)))
          : sample(op, seed);
      const wanted = [op.expect(...values)].flat();
      const before = [...times(op.results, () => 9n), ...values];
      const args = before.map((value) => int(value));
      const blocks = fillHeap(seed);

      // Room is given back a little at a time, so the first success is with as little as will do.
      let results = null;
      while (results === null) {
        try {
          results = [op.run(...args)].flat();
        } catch (error) {
          if (error.code !== "OUT_OF_MEMORY" || blocks.length === 0) throw error;
          refusals++;
          expect(args.map(mp.mp_refs)).to.deep.equal(args.map(() => 1));
          expect(args.map(mp.mp_toint)).to.deep.equal(
            before.map((value) => Number(BigInt.asIntN(32, value))),
          );
          mp.mpfree(mp.MPARENA_GLOBAL, blocks.pop());
        }
      }
      for (const v of blocks) mp.mpfree(mp.MPARENA_GLOBAL, v);
      expect(op.results === 0 ? results : results.map(big)).to.deep.equal(wanted);
      [...results.slice(0, op.results), ...args.slice(op.results)].forEach(mp.mp_drop);
      expectNothingLive();
    }
  });

  it("those operations did run short", () => expect(refusals).to.be.above(1000));
});
