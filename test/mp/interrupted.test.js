// A timeout or Ctrl-C stops a call where it is, and runs no `finally`.

import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { big, describeBoth, expectError, int, isBurnt, mp } from "../support/harness.js";

const { MP_NEW, MP_NEWSEC, MP_ONE, MP_ZERO } = mp;

function interrupt(work) {
  expect(() => runInNewContext("work()", { work }, { timeout: 20 })).to.throw(/timed out/);
}

describeBoth("after an interrupted call", () => {
  it("a reset forgets its name and its burn", () => {
    interrupt(() => mp.pgen_nextsafeprime(MP_NEWSEC, int(3n ** 4000n)));
    mp.mparena_reset();
    expectError("DIVISION_BY_ZERO", () => mp.mp_quot(MP_NEW, MP_ONE, MP_ZERO), /^mp_quot: b is/);
    const prime = mp.pgen_nextprime(MP_NEW, mp.MP_TEN);
    expect([big(prime), isBurnt(prime)]).to.deep.equal([11n, false]);
    mp.mp_drop(prime);
  });

  it("a scope around it still releases everything", () => {
    let spinning = false;
    function spin() {
      for (spinning = true; ;);
    }
    let kept;
    // On a busy machine the timeout may come too soon.
    while (!spinning) {
      mp.mparena_reset();
      kept = mp.mp_scope(() => {
        const x = int(1);
        interrupt(() => mp.mppool_run(mp.mppool_create(), () => mp.mp_scope(() => spin(int(2)))));
        return x;
      });
    }
    expect([big(kept), mp.mparena_stats().liveIntegers]).to.deep.equal([1n, 1]);
    mp.mp_drop(kept);
  });
});
