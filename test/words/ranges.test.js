import { expect } from "chai";
import {
  describeBoth,
  expectError,
  freshHeap,
  int,
  isBurnt,
  itScoped,
  mp,
} from "../support/harness.js";

describeBoth("ranges of raw words", (kernels) => {
  itScoped("forbidden overlaps of raw words", () => {
    const v = mp.mp_v(mp.mp_new(8, 0));
    expectError("BAD_POINTER", () => mp.mpx_umul(v, v + 4, v, v + 2, v + 6, v + 8), /overlap/);
    expectError("BAD_POINTER", () => mp.mpx_uadd(v + 1, v + 4, v, v + 2, v + 6, v + 8), /overlap/);
  });

  it("a range is found anywhere in a long block, whatever was there before", () => {
    const earlier = Array.from({ length: 3000 }, () => mp.mpalloc(mp.MPARENA_GLOBAL, 97));
    for (const v of earlier) mp.mpfree(mp.MPARENA_GLOBAL, v);
    const [v, next] = [mp.mpalloc(mp.MPARENA_SECURE, 3e6), mp.mpalloc(mp.MPARENA_GLOBAL, 3e6)];
    const view = mp.mp_struct();
    for (let at = 0; at < 3e6 - 8; at += 4099) {
      expect(
        [v, next].map((base) => (mp.mp_build(view, base + at, base + at + 8), isBurnt(view))),
      ).to.deep.equal([true, false]);
    }
    expectError("BAD_POINTER", () => mp.mp_build(view, v + 3e6 - 4, v + 3e6 + 4));
    mp.mp_struct_free(view);
    mp.mpfree(mp.MPARENA_SECURE, v);
    mp.mpfree(mp.MPARENA_GLOBAL, next);
  });

  it("a scanner over freed words is refused, with both lines in audit mode", () => {
    const scanner = mp.mpscan_create();
    for (const audit of [false, true]) {
      freshHeap({ kernels, audit });
      const m = int(5);
      mp.mp_scan(scanner, m);
      mp.mp_step(scanner);
      mp.mp_drop(m);
      const successor = audit ? int(6) : null;
      const story = audit ? /mp_frombigint at .*harness.*mp_drop at .*ranges\.test/ : /freed/;
      expectError("BAD_POINTER", () => mp.mp_bit(scanner), story);
      mp.mp_drop(successor);
    }
    expectError(
      "ARGUMENT",
      () => mp.mp_scan(Object.freeze(scanner), mp.MP_ONE),
      /sc could not be written/,
    );
  });
});
