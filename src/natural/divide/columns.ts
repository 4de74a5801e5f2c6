import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { LIMB_WORDS, limbsForBits, productWidth, scratchLimbs } from "../limbs.ts";
import { bitLength, subtractWord } from "../vector.ts";

/**
 * Schoolbook division with lazy carries: q[0, qn) = a / b and r[0, bn) = a mod b. b is trimmed, the
 * quotient fits, and the lesser of qn and bn is below thresholds.recursiveDivision. r may be a or b.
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
  const width = productWidth();
  const bCount = limbsForBits(bitLength(b, bn), width);
  const qCount = (limbsForBits(32 * qn, width) + 1) & ~1;
  const rest = scratchLimbs(qCount + bCount, a, an, width);
  const divisor = scratchLimbs(bCount, b, bn, width);
  const quotient = takeScratch(qCount * LIMB_WORDS);
  kernels.divColumns(quotient, qCount, rest, divisor, bCount, width);
  kernels.unpack(q, qn, quotient, qCount, width);

  // The divisor's limbs are done with, and have room for the remainder and its sign.
  kernels.unpack(divisor, bn + 1, rest, bCount + 1, width);
  if (ints[divisor + bn] < 0) {
    subtractWord(q, qn, 1);
    kernels.add(r, divisor, bn, b, bn);
  } else {
    kernels.copy(r, divisor, bn);
  }
  popScratch(mark);
}
