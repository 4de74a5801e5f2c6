import { popScratch, scratchMark } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { divideSchoolbook } from "./divide.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { thresholds } from "../thresholds.ts";
import { compare, subtractWord } from "../vector.ts";

/**
 * Burnikel and Ziegler's division. Like `divideNormalized`, except that the top dn words of r may reach
 * d, as they can when d is only the top of the real divisor. Returns the quotient's extra top bit.
 */
export function divideRecursively(q: number, qn: number, r: number, d: number, dn: number): number {
  if (qn < thresholds.recursiveDivision) {
    const reaches = compare(r + qn, dn, d, dn) >= 0;
    if (reaches) kernels.subtract(r + qn, r + qn, dn, d, dn);
    divideSchoolbook(q, qn, r, r, qn + dn, d, dn);
    return reaches ? 1 : 0;
  }

  if (qn >= dn) {
    const low = qn >> 1;
    const top = divideRecursively(q + low, qn - low, r + low, d, dn);
    divideRecursively(q, low, r, d, dn);
    return top;
  }

  // The top qn words of d give a quotient at most two too large. Take away the rest of d, and mend.
  const ignored = dn - qn;
  let top = divideRecursively(q, qn, r + ignored, d + ignored, qn);
  const mark = scratchMark;
  const product = scratchProduct(q, qn, d, ignored);
  let borrow = kernels.subtract(r, r, dn, product, dn);
  popScratch(mark);
  if (top !== 0) borrow += kernels.subtract(r + qn, r + qn, ignored, d, ignored);
  while (borrow !== 0) {
    top -= subtractWord(q, qn, 1);
    borrow -= kernels.add(r, r, dn, d, dn);
  }
  return top;
}
