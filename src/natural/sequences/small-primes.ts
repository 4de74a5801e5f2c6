// Primes that fit a word: listing them, dividing by them, and powers modulo them.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { scratchCopy, wordsForBits } from "../vector.ts";

export const TRIAL_BITS = 8;

/** The odd primes below 2^TRIAL_BITS. */
export const TRIAL_PRIMES = [
  3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101,
  103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179, 181, 191, 193, 197,
  199, 211, 223, 227, 229, 233, 239, 241, 251,
];

/** Products of small factors stay below this, so that no engine boxes them. */
export const SMALL_PRODUCT_LIMIT = 1 << 30;

/** v mod w, for w below 2^31. */
export function wordResidue(v: number, n: number, w: number): number {
  const mark = scratchMark;
  const residue = kernels.divWord(takeScratch(n), v, n, w);
  popScratch(mark);
  return residue;
}

/** The index of the first of TRIAL_PRIMES, from index `from` on, that divides v, or -1. */
export function findTrialFactor(v: number, n: number, from: number): number {
  const primes = TRIAL_PRIMES;
  for (let i = from; i < primes.length;) {
    // One pass over v serves as many primes as a word holds.
    let end = i;
    let product = 1;
    while (end < primes.length && product < SMALL_PRODUCT_LIMIT / primes[end])
      product *= primes[end++];
    const residue = wordResidue(v, n, product);
    for (; i < end; i++) if (residue % primes[i] === 0) return i;
  }
  return -1;
}

// In the next three, a word is an int32 bit pattern that stands for an unsigned number.

/** x * y mod m, for x and y below m. */
function wordProduct(x: number, y: number, m: number): number {
  const product = (x >>> 0) * (y >>> 0);
  const q = Math.floor(product / (m >>> 0) + 0.5);
  // x * y - q * m lies within about m/2 of zero, and needs m added if it is negative. `low` is its exact low
  // word, and `rest` is its value to within 2^13. So `rest` has the right sign unless it is small, and then `low` has.
  const low = (Math.imul(x, y) - Math.imul(q | 0, m)) | 0;
  const rest = product - q * (m >>> 0);
  return (Math.abs(rest) < 0x10000 ? low : rest) < 0 ? (low + m) | 0 : low;
}

/** base^exponent mod m, for a base below m > 1 and an exponent below 2^31. */
export function wordPower(base: number, exponent: number, m: number): number {
  let power = 1;
  for (; exponent !== 0; exponent >>= 1) {
    if (exponent & 1) power = wordProduct(power, base, m);
    base = wordProduct(base, base, m);
  }
  return power;
}

/** Whether an odd m is a strong probable prime to a base below it. */
export function wordPassesRabin(m: number, base: number): boolean {
  const minusOne = m ^ 1;
  let twos = 31 - Math.clz32(minusOne & -minusOne);
  let x = wordPower(base, m >>> twos, m);
  if (x === 1) return true;
  while (x !== minusOne && --twos !== 0) x = wordProduct(x, x, m);
  return x === minusOne;
}

/** Sets every `step`th bit of a bitmap, from `first` and below `end`. */
export function strike(bitmap: number, first: number, end: number, step: number): void {
  const heap = ints;
  for (let i = first; i < end; i += step) heap[bitmap + (i >> 5)] |= 1 << i;
}

/** The first clear bit from `first` on, or `end` if there is none below that. */
export function nextUnstruck(bitmap: number, first: number, end: number): number {
  for (let i = first; i < end; i = (i | 31) + 1) {
    const clear = ~ints[bitmap + (i >> 5)] >>> i;
    if (clear !== 0) return Math.min(i + 31 - Math.clz32(clear & -clear), end);
  }
  return end;
}

/** The room that scratchSieve takes. */
export function sieveWords(bound: number): number {
  return wordsForBits(bound >> 1);
}

/** Eratosthenes' sieve, in scratch, for `nextOddPrime`. Bit i is set if 2i + 1 is composite. */
export function scratchSieve(bound: number): number {
  const sieve = scratchCopy(sieveWords(bound), 0, 0);
  for (let p = 3; p * p < bound; p = nextOddPrime(sieve, p, bound))
    strike(sieve, (p * p) >> 1, bound >> 1, p);
  return sieve;
}

/** The least odd prime above p, from a sieve that reaches `bound`; or `bound` or more if none is below that. */
export function nextOddPrime(sieve: number, p: number, bound: number): number {
  return 2 * nextUnstruck(sieve, (p + 1) >> 1, bound >> 1) + 1;
}
