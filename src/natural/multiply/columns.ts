import { popScratch, scratchMark } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { limbsForBits, productWidth, scratchColumns, scratchLimbs } from "../limbs.ts";

/**
 * The schoolbook product with lazy carries. bn is below thresholds.karatsuba, so that b has no more
 * limbs than a column may have rows. d may overlap a and b, and is written only once nothing can
 * fail.
 */
export function multiplyColumns(d: number, a: number, an: number, b: number, bn: number): void {
  const mark = scratchMark;
  const width = productWidth();
  const aCount = limbsForBits(32 * an, width);
  const bCount = limbsForBits(32 * bn, width);
  const count = limbsForBits(32 * (an + bn) - 1, width);
  const columns = scratchColumns(aCount + bCount);
  const aLimbs = scratchLimbs(aCount, a, an, width);
  if (a === b && an === bn) {
    kernels.sqrColumns(columns, aLimbs, aCount, width);
  } else {
    const bLimbs = scratchLimbs(bCount, b, bn, width);
    kernels.mulColumns(columns, bLimbs, bCount, aLimbs, aCount, 0, count, 0, width);
  }
  kernels.unpack(d, an + bn, columns, count, width);
  popScratch(mark);
}
