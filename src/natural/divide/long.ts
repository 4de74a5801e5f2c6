// Division of long operands. Its methods work in place, on a divisor whose top bit is set.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { divideNormalized } from "./reciprocal.ts";
import { compare } from "../vector.ts";

/** As `divide`, for a b of at least two words that is no longer than a. */
export function divideLong(
  q: number,
  r: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const mark = scratchMark;
  const shift = Math.clz32(ints[b + bn - 1]);
  const rest = takeScratch(an + 1);
  const divisor = shift === 0 ? b : takeScratch(bn);
  if (shift !== 0) kernels.shiftLeft(divisor, b, bn, shift);
  const overflow = kernels.shiftLeft(rest, a, an, shift);
  ints[rest + an] = overflow;

  let qn = an - bn + 1;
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
