import { expect } from "chai";
import fc from "fast-check";
import { checkArithmetic, same } from "../../support/checks.js";
import { describeAllKernels, forAll, freshHeap, int, mp, seeded } from "../../support/harness.js";
import {
  eightWords,
  extremeLimbs,
  ones,
  scratchWords,
  valueOfWords,
} from "../../support/vectors.js";

describeAllKernels("products", (kernels) => {
  it("are right for unbalanced and long operands", () => {
    checkArithmetic(seeded(1000, 1), extremeLimbs(95, mp.productWidth()));
    checkArithmetic(seeded(9000, 1), ones(8000));
  });

  it("are right for the longest factors that columns serve", () => {
    const [n, width] = [mp.kernels.fused ? 155 : 95, mp.productWidth()];
    mp.thresholds.karatsuba = n + 1;
    checkArithmetic(extremeLimbs(n, width), extremeLimbs(n, width, 1));
    checkArithmetic(extremeLimbs(n + 5, width, 1), extremeLimbs(n, width, 1));
  });

  it("are right in transforms of every length, whose coefficients are as large as can be", () => {
    for (let n = 4; n <= (kernels === "simd" ? 1 << 16 : 1 << 12); n *= 2) {
      Object.assign(mp.thresholds, { columns: 1, columnArea: 1, karatsuba: 2, ntt: 4 });
      for (const [a, b] of [
        [ones(n), ones(n)],
        [seeded(n, 1), seeded(n, 2)],
        [ones(2 * n), ones(n >> 1)],
      ]) {
        mp.mp_scope(() => {
          same(mp.mp_mul(mp.MP_NEW, int(a), int(b)), a * b);
          same(mp.mp_sqr(mp.MP_NEW, int(b)), b * b);
        });
      }
    }
  });

  it("fit in the room that the transform on three primes takes", () => {
    const n = 1 << 14;
    freshHeap({ kernels, fused: mp.kernels.fused, maxBytes: 4 * 8.5 * n });
    const [a, b] = [seeded(n / 2, 1), seeded(n / 2, 2)];
    mp.mp_scope(() => same(mp.mp_mul(mp.MP_NEW, int(a), int(b)), a * b));
  });

  it("are right on about eight words, whose kernel is their own", () => {
    const length = fc.constantFrom(6, 7, 8, 8, 9, 9, 10);
    const factor = fc.tuple(eightWords(0n), fc.constantFrom(0n, ones(2), 0x8000n), length);
    forAll(fc.tuple(factor, factor), 3000, (factors) => {
      const [[a, an], [b, bn]] = factors.map(([low, top, n]) => [
        (low | (top << 256n)) & ones(n),
        n,
      ]);
      // Past their ends, the factors and the product are all ones.
      const padded = (value, n) => value | (ones(2) << BigInt(32 * n));
      const d = scratchWords(-1n, an + bn + 2);
      mp.multiply(
        d,
        scratchWords(padded(a, an), an + 2),
        an,
        scratchWords(padded(b, bn), bn + 2),
        bn,
      );
      expect(valueOfWords(d, an + bn + 2)).to.equal(padded(a * b, an + bn));
      mp.endScratch();
    });
  });

  it("are right in columns at every short length", () => {
    mp.thresholds.columns = mp.thresholds.columnArea = 1;
    for (let n = 1; n < 50; n++) checkArithmetic(ones(n), seeded(1 + (n % 7), n));
  });
});
