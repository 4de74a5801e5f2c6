import { popScratch, scratchMark } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { PRODUCT_WIDTH } from "../kernels/constants.ts";
import { limbsForBits, scratchColumns, scratchLimbs } from "./limbs.ts";

/**
 * The schoolbook product with lazy carries, for an >= bn and bn <= 95. That is at most 127 limbs of
 * b, so a column is at most 127 * 2^23 * 2^23 < 2^53. d may overlap a and b, and is written only
 * once nothing can fail.
 */
export function multiplyColumns(d: number, a: number, an: number, b: number, bn: number): void {
  const mark = scratchMark;
  const aCount = limbsForBits(32 * an, PRODUCT_WIDTH);
  const bCount = limbsForBits(32 * bn, PRODUCT_WIDTH);
  const count = aCount + bCount - 1;
  const columns = scratchColumns(count);
  const aLimbs = scratchLimbs(aCount, a, an, PRODUCT_WIDTH);
  if (a === b && an === bn) {
    kernels.sqrColumns(columns, aLimbs, aCount);
  } else {
    const bLimbs = scratchLimbs(bCount, b, bn, PRODUCT_WIDTH);
    kernels.mulColumns(columns, bLimbs, bCount, aLimbs, aCount, 0, count, 0);
  }
  kernels.unpack(d, an + bn, columns, count, PRODUCT_WIDTH);
  popScratch(mark);
}
