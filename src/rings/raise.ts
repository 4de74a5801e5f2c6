import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { scratchWord } from "../natural/reduce/modulo.ts";
import { scratchCopy, shiftRight, shiftedRightLength, trim } from "../natural/vector.ts";
import { ringFor } from "./choose.ts";
import type { Ring } from "./ring.ts";
import {
  BASE,
  BASE_LENGTH,
  EXPONENT,
  EXPONENT_LENGTH,
  FACTOR_WORDS,
  raiseFactors,
} from "./windows.ts";

/**
 * Opens a ring for a trimmed m > 1, and leaves in it a base of n words to the power m >> shift, which is
 * the form of every exponent in number theory. A `secret` m takes fixed windows.
 */
export function raise(base: number, m: number, n: number, shift: number, secret: boolean): Ring {
  const ring = ringFor(m, n, 32 * shiftedRightLength(n, shift), secret);
  ring.open(m, n);
  const mark = scratchMark;
  const exponent = takeScratch(n);
  shiftRight(exponent, m, n, shift);
  const factor = takeScratch(FACTOR_WORDS);
  ints[factor + BASE] = base;
  ints[factor + BASE_LENGTH] = n;
  ints[factor + EXPONENT] = exponent;
  ints[factor + EXPONENT_LENGTH] = trim(exponent, shiftedRightLength(n, shift));
  raiseFactors(ring, factor, 1, scratchWord(1, 1), secret);
  popScratch(mark);
  return ring;
}

/** Saves the accumulator in scratch. */
export function saveAccumulator(ring: Ring): number {
  return scratchCopy(ring.size, ring.accumulator, ring.size);
}

/** Like `ring.store`, but keeps the accumulator. */
export function readAccumulator(ring: Ring, d: number): void {
  const mark = scratchMark;
  const saved = saveAccumulator(ring);
  ring.store(d);
  kernels.copy(ring.accumulator, saved, ring.size);
  popScratch(mark);
}
