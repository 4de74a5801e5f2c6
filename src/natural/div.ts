import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { divideColumns } from "./div-columns.ts";
import { longMethods } from "./long-methods.ts";
import { thresholds } from "./thresholds.ts";
import { compare, copyResized } from "./vector.ts";

/** Has the contract of kernels.divWords, for a quotient or a divisor below thresholds.recursiveDivision. */
export function divideSchoolbook(q: number, qn: number, r: number, d: number, dn: number): void {
  if (Math.min(qn, dn) < thresholds.columnDivision) kernels.divWords(q, qn, r, d, dn);
  else divideColumns(q, qn, r, r, qn + dn, d, dn);
}

/** Has the contract of kernels.divWords, at any size. */
export function divideNormalized(q: number, qn: number, r: number, d: number, dn: number): void {
  const shorter = qn < dn ? qn : dn;
  if (shorter < thresholds.recursiveDivision) divideSchoolbook(q, qn, r, d, dn);
  else if (longMethods !== null) longMethods.divide(q, qn, r, d, dn);
  else kernels.divWords(q, qn, r, d, dn);
}

export function quotientLength(an: number, bn: number): number {
  return an < bn ? 0 : an - bn + 1;
}

/**
 * q[0, quotientLength) = a / b and r[0, bn) = a mod b, for a trimmed, nonzero b. r may be a or b, and is
 * written only once nothing can fail.
 */
export function divide(q: number, r: number, a: number, an: number, b: number, bn: number): void {
  if (an < bn) {
    copyResized(r, bn, a, an);
    return;
  }
  if (bn === 1) {
    const remainder = kernels.divWord(q, a, an, ints[b]);
    ints[r] = remainder;
    return;
  }
  let qn = an - bn + 1;
  const shorter = qn < bn ? qn : bn;
  if (shorter >= thresholds.columnDivision && shorter < thresholds.recursiveDivision) {
    // This alone needs no shift to set the divisor's top bit.
    divideColumns(q, qn, r, a, an, b, bn);
    return;
  }
  const mark = scratchMark;
  const shift = Math.clz32(ints[b + bn - 1]);
  const rest = takeScratch(an + 1);
  const divisor = shift === 0 ? b : takeScratch(bn);
  if (shift !== 0) kernels.shiftLeft(divisor, b, bn, shift);
  const overflow = kernels.shiftLeft(rest, a, an, shift);
  ints[rest + an] = overflow;

  if (overflow === 0) {
    // The top quotient word is 0 or 1, which a comparison finds faster than a division step.
    const top = rest + --qn;
    ints[q + qn] = compare(top, bn, divisor, bn) < 0 ? 0 : 1;
    if (ints[q + qn] !== 0) kernels.subtract(top, top, bn, divisor, bn);
  }
  divideNormalized(q, qn, rest, divisor, bn);
  kernels.shiftRight(r, rest, bn, shift);
  popScratch(mark);
}

/** r[0, bn) = a mod b, as `divide` gives it. */
export function remainder(r: number, a: number, an: number, b: number, bn: number): void {
  const mark = scratchMark;
  divide(takeScratch(quotientLength(an, bn)), r, a, an, b, bn);
  popScratch(mark);
}
