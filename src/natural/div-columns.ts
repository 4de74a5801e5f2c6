import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { PRODUCT_WIDTH } from "../kernels/constants.ts";
import { LIMB_WORDS, limbsForBits, scratchLimbs } from "./limbs.ts";
import { bitLength, subtractWord } from "./vector.ts";

/**
 * Schoolbook division with lazy carries: q[0, qn) = a / b and r[0, bn) = a mod b. b is trimmed, the
 * quotient fits, and the lesser of qn and bn is at most 80. r may be a or b.
 */
export function divideColumns(
  q: number,
  qn: number,
  r: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const mark = scratchMark;
  const bCount = limbsForBits(bitLength(b, bn), PRODUCT_WIDTH);
  const qCount = (limbsForBits(32 * qn, PRODUCT_WIDTH) + 1) & ~1;
  const rest = scratchLimbs(qCount + bCount, a, an, PRODUCT_WIDTH);
  const divisor = scratchLimbs(bCount, b, bn, PRODUCT_WIDTH);
  const quotient = takeScratch(qCount * LIMB_WORDS);
  kernels.divColumns(quotient, qCount, rest, divisor, bCount);
  kernels.unpack(q, qn, quotient, qCount, PRODUCT_WIDTH);

  // The divisor's limbs are done with, and have room for the remainder and its sign.
  kernels.unpack(divisor, bn + 1, rest, bCount + 1, PRODUCT_WIDTH);
  if (ints[divisor + bn] < 0) {
    subtractWord(q, qn, 1);
    kernels.add(r, divisor, bn, b, bn);
  } else {
    kernels.copy(r, divisor, bn);
  }
  popScratch(mark);
}
