import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { divideRecursively } from "./recursive.ts";
import { divideSchoolbook } from "./divide.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { thresholds } from "../thresholds.ts";
import { addWord, compare, subtractWord } from "../vector.ts";

/** floor((B^2n - 1) / d) - B^n in n words of scratch, where B is the word base. */
function scratchReciprocal(d: number, n: number): number {
  const reciprocal = takeScratch(n);
  const mark = scratchMark;
  const dividend = takeScratch(2 * n);
  for (let i = 0; i < n; i++) {
    ints[dividend + i] = -1;
    ints[dividend + n + i] = ~ints[d + i];
  }
  divideNormalized(reciprocal, n, dividend, d, n);
  popScratch(mark);
  return reciprocal;
}

/**
 * Has the contract of `divideNormalized`, and costs a constant number of products: each block of the
 * quotient is estimated from a reciprocal, which is itself a division of half the size.
 */
function divideByReciprocal(q: number, qn: number, r: number, d: number, dn: number): void {
  const outerMark = scratchMark;
  const blocks = 3 * qn <= dn ? 1 : Math.max(2, Math.ceil(qn / dn));
  const size = Math.ceil(qn / blocks);
  const reciprocal = scratchReciprocal(d + dn - size, size);
  const mark = scratchMark;

  for (let left = qn; left > 0; left -= size) {
    const n = Math.min(size, left);
    const digits = q + left - n;
    const rest = r + left - n;
    const estimate = scratchProduct(rest + dn, n, reciprocal, size);
    kernels.add(digits, estimate + size, n, rest + dn, n);
    popScratch(mark);

    // The estimate is at most two too large or four too small.
    const product = scratchProduct(digits, n, d, dn);
    let borrow = kernels.subtract(rest, rest, dn + n, product, dn + n);
    popScratch(mark);
    while (borrow !== 0) {
      subtractWord(digits, n, 1);
      borrow -= kernels.add(rest, rest, dn + n, d, dn);
    }
    while (ints[rest + dn] !== 0 || compare(rest, dn, d, dn) >= 0) {
      addWord(digits, n, 1);
      kernels.subtract(rest, rest, dn + 1, d, dn);
    }
  }
  popScratch(outerMark);
}

/**
 * Divides r[0, qn + dn) by d, leaving q[0, qn) and the remainder in r[0, dn). dn >= 2, d has its top bit
 * set, and the top dn words of r are below d.
 */
export function divideNormalized(q: number, qn: number, r: number, d: number, dn: number): void {
  const shorter = qn < dn ? qn : dn;
  if (shorter < thresholds.recursiveDivision) divideSchoolbook(q, qn, r, r, qn + dn, d, dn);
  else if (shorter < thresholds.reciprocalDivision) divideRecursively(q, qn, r, d, dn);
  else divideByReciprocal(q, qn, r, d, dn);
}
