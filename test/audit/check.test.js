import { describeBoth, expectError, mp } from "../support/harness.js";

const { MP_ONE, MPARENA_GLOBAL } = mp;

describeBoth("mparena_check", () => {
  it("finds a damaged header, free list or constant", () => {
    for (const target of [(v) => v - 1, (v) => v + 4, () => mp.mp_v(MP_ONE)]) {
      mp.mpw_set(target(mp.mpalloc(MPARENA_GLOBAL, 3)), 0x7777770);
      expectError("CORRUPT", mp.mparena_check);
      mp.mparena_reset();
    }
  });
});
