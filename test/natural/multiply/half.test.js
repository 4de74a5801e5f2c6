import { expect } from "chai";
import fc from "fast-check";
import { describeAllKernels, forAll, mp, seeded, signedInteger } from "../../support/harness.js";
import * as o from "../../support/oracle.js";
import {
  extremeLimbs,
  longestAtEachWidth,
  ones,
  scratchWords,
  valueOfWords,
} from "../../support/vectors.js";

/** Checks both parts of a * b, cut at word `cut`, and that later scratch leaves them alone. */
function checkHalves(a, an, b, bn, cut) {
  const [x, y] = [scratchWords(a, an), scratchWords(b, bn)];
  const skip = Math.min(cut, an + bn);
  const low = mp.scratchLowProduct(cut, x, an, y, bn);
  const high = mp.scratchHighProduct(x, an, y, bn, skip);
  scratchWords(-1n, 4);
  const lowWanted = BigInt.asUintN(32 * cut, a * b);
  expect(valueOfWords(low, cut) === lowWanted, `low ${an} ${bn} ${cut}`).to.equal(true);
  const shortfall = ((a * b) >> BigInt(32 * skip)) - valueOfWords(high, an + bn - skip);
  expect(shortfall, `high ${an} ${bn} ${cut}`).to.be.oneOf([0n, 1n]);
  mp.endScratch();
}

describeAllKernels("half products", () => {
  for (const [method, chosen] of Object.entries({
    words: { halfColumns: 100 },
    limbs: { halfColumns: 1 },
    "whole products": { halfColumns: 1, wholeProducts: 1 },
  })) {
    it(`are right on ${method}, wherever the cut is`, () => {
      Object.assign(mp.thresholds, chosen);
      const cases = fc.tuple(signedInteger(40), signedInteger(20), fc.nat(3), fc.nat(64));
      forAll(cases, 500, ([a, b, zeros, cut]) =>
        checkHalves(o.abs(a), o.words(a) + zeros, o.abs(b), o.words(b), cut),
      );
    });
  }

  it("are right around their thresholds", () => {
    for (const threshold of [mp.thresholds.halfColumns, mp.thresholds.wholeProducts]) {
      for (const n of [threshold - 1, threshold]) {
        checkHalves(ones(n), n, ones(n), n, n);
        checkHalves(seeded(n + 1, 1), n + 1, seeded(n, 2), n, n + 1);
      }
    }
  });

  it("are right at the longest factors that each width of limb serves", () => {
    mp.thresholds.halfColumns = 1;
    const widthAt = (n) => mp.widthFor(32 * n);
    for (const [n, width] of longestAtEachWidth(widthAt, mp.thresholds.wholeProducts)) {
      for (const sign of [-1, 1]) {
        for (const cut of [n, n + 3])
          checkHalves(extremeLimbs(n, width), n, extremeLimbs(n, width, sign), n, cut);
      }
    }
  });
});
