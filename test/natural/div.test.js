import { checkArithmetic } from "../support/checks.js";
import { describeAllKernels, mp } from "../support/harness.js";
import { extremeLimbs, ones } from "../support/vectors.js";

describeAllKernels("quotients", () => {
  it("are right in columns whatever the divisor's top limb", () => {
    mp.thresholds.columnDivision = 1;
    for (let shift = 0n; shift < 96n; shift++) {
      for (const b of [ones(4), 1n << 128n, (1n << 128n) + 1n])
        checkArithmetic(ones(7), b >> shift);
    }
  });

  it("are right for the longest operands that columns serve", () => {
    mp.thresholds.recursiveDivision = mp.kernels.fused ? 1000 : 81;
    const width = mp.productWidth();
    for (const n of [47, 48, 49, 50, mp.thresholds.recursiveDivision - 1]) {
      for (const [qn, bn] of [
        [n - 1, n],
        [n + 220, n],
        [n - 1, n + 220],
      ]) {
        for (const q of [extremeLimbs(qn, width), extremeLimbs(qn, 48, 1), ones(qn)])
          checkArithmetic(q, extremeLimbs(bn, width));
      }
    }
  });

  it("are right where the add-back step is needed", () => {
    checkArithmetic(2n ** 192n - 3n, 2n ** 130n + 27n);
    checkArithmetic(0x7fffffff800000000000000000000000n, 0x800000000000000000000001n);
  });
});
