import { expect } from "chai";
import fc from "fast-check";
import { checkArithmetic, same } from "../../support/checks.js";
import { describeAllKernels, forAll, freshHeap, int, mp, seeded } from "../../support/harness.js";
import {
  extremeLimbs,
  ones,
  scratchWords,
  strainedLimbs,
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

  it("are right at every pair of short lengths, in place where that is allowed, and write no more", () => {
    // Past their ends, the factors and the product are all ones.
    const padded = (value, n) => value | (-1n << BigInt(32 * n));
    function check(a, an, b, bn) {
      const room = an + bn + 2;
      const targets = mp.multipliesInPlace(an, bn) ? [0, 1, 2] : [0];
      for (const target of targets) {
        const x = scratchWords(padded(a, an), room);
        const y = a === b && an === bn ? x : scratchWords(padded(b, bn), room);
        const d = [scratchWords(-1n, room), x, y][target];
        mp.multiply(d, x, an, y, bn);
        expect(valueOfWords(d, room)).to.equal(padded(a * b, an + bn) & ones(room));
        mp.endScratch();
      }
    }
    for (let an = 1; an <= 36; an++) {
      forAll(strainedLimbs(an), 10, (a) => check(a, an, a, an));
      for (let bn = 1; bn <= an; bn++) {
        check(ones(an), an, ones(bn), bn);
        forAll(fc.tuple(strainedLimbs(an), strainedLimbs(bn)), 2, ([a, b]) => check(a, an, b, bn));
      }
    }
  });

  it("are right in columns at every short length", () => {
    mp.thresholds.columns = mp.thresholds.columnArea = 1;
    for (let n = 1; n < 50; n++) checkArithmetic(ones(n), seeded(1 + (n % 7), n));
  });
});
