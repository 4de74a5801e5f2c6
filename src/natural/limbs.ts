// Limbs and columns in scratch. See kernels/interface/limbs.ts for what they are.

import { MAX_SAFE_INTEGER } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { COLUMN_BLOCK, LIMB_PADDING, PRODUCT_WIDTH } from "../kernels/constants.ts";
import { compare } from "./vector.ts";

export const LIMB_WORDS = 2;

/** How many limbs hold this many bits. They are signed, so they need one bit more. */
export function limbsForBits(bits: number, width: number): number {
  return ((bits / width) | 0) + 1;
}

/** The words that `count` limbs take with their padding. */
export function paddedWords(count: number): number {
  return (count + 2 * LIMB_PADDING) * LIMB_WORDS;
}

/** Packs a[0, n) into `count` padded limbs of scratch. */
export function scratchLimbs(count: number, a: number, n: number, width: number): number {
  const limbs = takeScratch(paddedWords(count)) + LIMB_PADDING * LIMB_WORDS;
  kernels.pack(limbs, count, a, n, width);
  return limbs;
}

export function scratchColumns(count: number): number {
  return takeScratch((count + COLUMN_BLOCK) * LIMB_WORDS);
}

/** Below this width, the two rounds of `carry` no longer bring a column down to a limb. */
const MIN_WIDTH = 20;

/**
 * The widest limbs for modular arithmetic on values of this many bits, or 0 if none will do. A column
 * sums this many products, each of at most count + 3 terms, and must stay within 2^53.
 */
export function widthFor(bits: number, products: number): number {
  for (let width = PRODUCT_WIDTH; width >= MIN_WIDTH; width--) {
    const largestLimb = (1 << (width - 1)) + (1 << (54 - 2 * width));
    const terms = products * (Math.ceil(bits / width) + 3);
    if (terms * largestLimb * largestLimb <= MAX_SAFE_INTEGER) return width;
  }
  return 0;
}

/** d[0, n) = the value of the limbs, which is in (-m, 2m), modulo m. */
export function storeResidue(
  d: number,
  limbs: number,
  count: number,
  width: number,
  m: number,
  n: number,
): void {
  const mark = scratchMark;
  const v = takeScratch(n + 1);
  kernels.unpack(v, n + 1, limbs, count, width);
  if (ints[v + n] < 0) kernels.add(d, v, n, m, n);
  else if (ints[v + n] > 0 || compare(v, n, m, n) >= 0) kernels.subtract(d, v, n, m, n);
  else kernels.copy(d, v, n);
  popScratch(mark);
}
