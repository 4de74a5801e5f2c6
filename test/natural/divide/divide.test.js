import fc from "fast-check";
import { checkArithmetic, same } from "../../support/checks.js";
import { cell, describeAllKernels, forAll, fromWords, int, mp } from "../../support/harness.js";
import { extremeLimbs, ones } from "../../support/vectors.js";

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

  it("are right in words, where each digit's estimate is at the edge of its error", () => {
    const word = fc.oneof(
      fc.constantFrom(0, 1, 2, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1),
      fc.noBias(fc.nat(2 ** 32 - 1)),
    );
    const value = (maxLength) => fc.array(word, { minLength: 1, maxLength }).map(fromWords);
    forAll(fc.tuple(value(9), value(5), fc.nat(31), fc.nat(40)), 3000, ([q, words, shift, gap]) => {
      const b = words >> BigInt(shift) || 1n;
      const near = b >> BigInt(gap + 1);
      mp.mp_scope(() => {
        for (const r of [0n, near, b - 1n - near, b - 1n]) {
          const [quotient, remainder] = [cell(), cell()];
          mp.mp_div(quotient, remainder, int(q * b + r), int(b));
          same(quotient.value, q);
          same(remainder.value, r);
        }
      });
    });
  });

  it("are right where the add-back step is needed", () => {
    checkArithmetic(2n ** 192n - 3n, 2n ** 130n + 27n);
    checkArithmetic(0x7fffffff800000000000000000000000n, 0x800000000000000000000001n);
  });
});
