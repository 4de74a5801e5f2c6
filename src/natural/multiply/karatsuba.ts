import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { multiply } from "./multiply.ts";
import { difference } from "../vector.ts";

/**
 * Three half-size products, for an >= bn > ceil(an / 2). With a = a0 + a1 X and b = b0 + b1 X, the
 * coefficient of X is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1). Differences, unlike sums, do not grow.
 */
export function multiplyKaratsuba(d: number, a: number, an: number, b: number, bn: number): void {
  const half = (an + 1) >> 1;
  const whole = 2 * half;
  const dn = an + bn;
  const mark = scratchMark;
  const middle = takeScratch(whole + 1);

  // d is not yet written, so the differences can wait there.
  const squaring = a === b && an === bn;
  const aNegative = difference(d, a, half, a + half, an - half);
  const bNegative = squaring ? aNegative : difference(d + half, b, half, b + half, bn - half);
  multiply(middle, d, half, squaring ? d : d + half, half);
  multiply(d, a, half, b, half);
  multiply(d + whole, a + half, an - half, b + half, bn - half);

  const carry =
    aNegative === bNegative
      ? 0 - kernels.subtract(middle, d, whole, middle, whole)
      : kernels.add(middle, d, whole, middle, whole);
  ints[middle + whole] = carry + kernels.add(middle, middle, whole, d + whole, dn - whole);
  kernels.add(d + half, d + half, dn - half, middle, Math.min(whole + 1, dn - half));
  popScratch(mark);
}
