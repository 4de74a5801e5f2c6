// Barrett reduction on signed limbs, for any modulus. Products come out in (-m, m), sums in (-m,
// 2m), and neither is corrected, so a multiplication has no branch and no address that depends on
// its operands.
//
// With base B = 2^width and n limbs, where B^n >= 8m, a product t is below B^2n / 16. The quotient
// is estimated as (t / B^(n-3)) * mu / B^(n+3), with mu = floor(B^2n / m). Dropping t's low
// columns, flooring mu and dropping the estimate's low columns each cost at most 1/16, and rounding
// about 1/2.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { COLUMN_BLOCK, LIMB_PADDING } from "../kernels/constants.ts";
import { divide, quotientLength } from "../natural/divide/divide.ts";
import {
  LIMB_WORDS,
  addLimbs,
  carryLimbs,
  rowLimit,
  scratchLimbs,
  storeResidue,
  widthFor,
} from "../natural/limbs.ts";
import { bitLength, scratchCopy } from "../natural/vector.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

/** Columns of the estimate below its units, which only decide the rounding. */
const GUARD_COLUMNS = 2;

/** The limbs hold 8m. */
const SPARE_BITS = 3;

let modulus = 0;
let modulusWords = 0;
let width = 0;
let count = 0;
let modulusLimbs = 0;
let mu = 0;
let product = 0;
let carriedFrom = 0;

function packReciprocal(): void {
  const mark = scratchMark;
  const bits = 2 * count * width;
  const n = (bits >> 5) + 1;
  const power = scratchCopy(Math.max(n, modulusWords), 0, 0);
  ints[power + n - 1] = 1 << bits;
  const q = takeScratch(quotientLength(n, modulusWords));
  divide(q, power, power, n, modulus, modulusWords);
  kernels.pack(mu, count + 2, q, quotientLength(n, modulusWords), width);
  popScratch(mark);
}

/** Whether columns of this modulus's limbs can be summed exactly. */
export function fitsLimbRing(m: number, n: number): boolean {
  return widthFor(bitLength(m, n) + SPARE_BITS) !== 0;
}

export const limbRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    modulus = m;
    modulusWords = n;
    const bits = bitLength(m, n) + SPARE_BITS;
    width = widthFor(bits);
    count = Math.ceil(bits / width) | 0;
    // The product's low half is carried too unless a column has room for the rows of two products.
    carriedFrom = !kernels.fused && 2 * (count + 3) <= rowLimit(width) ? count - 3 : 0;
    mu = scratchLimbs(count + 2, 0, 0, width);
    packReciprocal();
    modulusLimbs = scratchLimbs(count, m, n, width);
    limbRing.size = roundUpTo4(count) * LIMB_WORDS;
    limbRing.accumulator = scratchLimbs(count, 0, 0, width);
    // For the smallest moduli, column n - 3 lies below the product.
    product = scratchCopy((2 + 2 * count + COLUMN_BLOCK) * LIMB_WORDS, 0, 0) + 2 * LIMB_WORDS;
  },

  load(a: number, an: number): void {
    kernels.pack(limbRing.accumulator, count, a, an, width);
  },

  store(d: number): void {
    storeResidue(d, limbRing.accumulator, count, width, modulus, modulusWords);
  },

  multiply(residue: number, times: number): void {
    const n = count;
    const accumulator = limbRing.accumulator;
    const carried = product + carriedFrom * LIMB_WORDS;
    const top = product + (n - 3) * LIMB_WORDS;
    // Once it has been multiplied, the accumulator and its padding have room for the quotient.
    const quotient = accumulator;
    const units = quotient + GUARD_COLUMNS * LIMB_WORDS;
    for (; times > 0; times--) {
      if (residue === accumulator) kernels.sqrColumns(product, accumulator, n, width);
      else kernels.mulColumns(product, residue, n, accumulator, n, 0, 2 * n, 0, width);
      carryLimbs(carried, carried, 2 * n - carriedFrom, width);
      const from = n + 3 - GUARD_COLUMNS;
      kernels.mulColumns(quotient, top, n + 3, mu, n + 2, from, 2 * n + 3, 0, width);
      carryLimbs(quotient, quotient, n + GUARD_COLUMNS, width);
      // The remainder is below B^n / 4, so its low n columns determine it. Whatever follows the
      // quotient's n limbs reaches only higher ones.
      kernels.mulColumns(product, units, n, modulusLimbs, n, 0, n, 1, width);
      carryLimbs(accumulator, product, n, width);
      kernels.zero(accumulator + n * LIMB_WORDS, LIMB_PADDING * LIMB_WORDS);
    }
  },

  add(residue: number): void {
    addLimbs(limbRing.accumulator, residue, count, width);
  },
};
