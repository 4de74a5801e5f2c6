import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { divideColumns } from "./columns.ts";
import { hasRoomForLimbs, productWidth } from "../limbs.ts";
import { longMethods } from "../long-methods.ts";
import { thresholds } from "../thresholds.ts";
import { copyResized } from "../vector.ts";

/** Has the contract of kernels.divWords, and takes quadratic time. */
export function divideSchoolbook(
  q: number,
  qn: number,
  r: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const shorter = qn < bn ? qn : bn;
  if (
    shorter >= thresholds.columnDivision &&
    shorter < thresholds.recursiveDivision &&
    hasRoomForLimbs(qn + bn, productWidth())
  ) {
    divideColumns(q, qn, r, a, an, b, bn);
  } else {
    const mark = scratchMark;
    kernels.divWords(q, qn, r, a, an, b, bn, takeScratch(an + bn + 1));
    popScratch(mark);
  }
}

export function quotientLength(an: number, bn: number): number {
  return an < bn ? 0 : an - bn + 1;
}

/**
 * q[0, quotientLength) = a / b and r[0, bn) = a mod b, for a trimmed, nonzero b. r may be a or b, and is
 * written only once nothing can fail.
 */
export function divide(q: number, r: number, a: number, an: number, b: number, bn: number): void {
  const qn = an - bn + 1;
  if (qn < 1) {
    copyResized(r, bn, a, an);
  } else if (bn === 1) {
    const remainder = kernels.divWord(q, a, an, ints[b]);
    ints[r] = remainder;
  } else if (longMethods !== null && Math.min(qn, bn) >= thresholds.recursiveDivision) {
    longMethods.divide(q, r, a, an, b, bn);
  } else {
    divideSchoolbook(q, qn, r, a, an, b, bn);
  }
}

/** r[0, bn) = a mod b, as `divide` gives it. */
export function remainder(r: number, a: number, an: number, b: number, bn: number): void {
  const mark = scratchMark;
  divide(takeScratch(quotientLength(an, bn)), r, a, an, b, bn);
  popScratch(mark);
}
