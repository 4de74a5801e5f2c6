import { expect } from "chai";
import fc from "fast-check";
import {
  big,
  describeBoth,
  forAll,
  freshHeap,
  int,
  isBurnt,
  mp,
  seeded,
  viewOf,
} from "../support/harness.js";

/** `refs` has an entry for each reference that the program holds; entries for one integer share a model. */
const STEPS = {
  create(refs, _at, size) {
    const m = size % 2 ? mp.mp_new(size, 0) : int(seeded(size, size));
    refs.push({ m, value: size % 2 ? 0n : seeded(size, size), burnt: false });
  },
  copy: (refs, at) => refs.push((mp.mp_copy(refs[at].m), refs[at])),
  drop: (refs, at) => mp.mp_drop(refs.splice(at, 1)[0].m),
  split: (refs, at) => (refs[at] = { ...refs[at], m: mp.mp_split(refs[at].m) }),
  modify(refs, at, size) {
    const m = mp.mp_modify(refs[at].m, size);
    mp.mpx_one(mp.mp_v(m), mp.mp_vl(m));
    mp.mp_setf(m, 0);
    refs[at] = { ...refs[at], m, value: BigInt.asUintN(32 * size, -1n) };
  },
  resize(refs, at, size) {
    (size % 3 ? mp.mp_ensure : mp.mp_resize)(refs[at].m, size);
    refs[at].value = BigInt.asUintN(32 * size, refs[at].value);
  },
  build(refs, at, size) {
    const skip = size % (mp.MP_LEN(refs[at].m) + 1);
    const view = viewOf(refs[at].m, skip);
    const burnt = refs[at].burnt;
    refs.push({ m: mp.mp_split(view), value: refs[at].value >> BigInt(32 * skip), burnt });
    mp.mp_struct_free(view);
  },
  compact: mp.mparena_compact,
  burn(refs, at) {
    mp.mp_burn(refs[at].m);
    refs[at].burnt = true;
  },
};

const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(1000), fc.nat(150));

describeBoth("the life cycle against a model", (kernels) => {
  for (const audit of [false, true]) {
    it(audit ? "in audit mode" : "in a small, growing heap", () => {
      forAll(fc.array(step, { minLength: 150, maxLength: 150 }), audit ? 4 : 20, (steps) => {
        freshHeap({ kernels, audit, initialBytes: 4096 });
        const refs = [];
        for (const [name, pick, size] of steps) {
          STEPS[refs.length === 0 ? "create" : name](refs, pick % refs.length, size);
          mp.mparena_check();
          const real = refs.map(({ m }) => [big(m), isBurnt(m), mp.mp_refs(m)]);
          expect(real.join()).to.equal(
            refs
              .map((model) => [
                model.value,
                model.burnt,
                refs.filter((other) => other === model).length,
              ])
              .join(),
          );
          expect(mp.mparena_stats().liveIntegers).to.equal(new Set(refs).size);
        }
        for (const { m } of refs) mp.mp_drop(m);
      });
    });
  }

  it("fills a capped heap of any size, and gets it all back", () => {
    for (let maxBytes = 4096; maxBytes < 13000; maxBytes += 136) {
      freshHeap({ kernels, initialBytes: 4096, maxBytes });
      const blocks = [];
      for (const size of [maxBytes % 97, 1]) {
        expect(() => {
          for (;;) blocks.push(mp.mpalloc(mp.MPARENA_GLOBAL, size));
        }).to.throw(/no room/);
      }
      mp.mparena_check();
      for (const v of blocks) mp.mpfree(mp.MPARENA_GLOBAL, v);
      expect(mp.mparena_report()).to.match(/fragmentation 0\.0%/);
    }
  });
});
