// Striking out the multiples of small primes from a window of odd candidates. This only saves time: the
// tests that follow are right for any number, so a full heap may cut the sieve as short as it must.

import { hasRoom } from "../arena/allocator.ts";
import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import {
  SMALL_PRODUCT_LIMIT,
  nextOddPrime,
  scratchSieve,
  sieveWords,
  strike,
  wordResidue,
} from "../natural/sequences/small-primes.ts";
import { wordsForBits } from "../natural/vector.ts";

/** Below this, a sieve takes too little room to be worth cutting. */
const LEAST_CUT_BOUND = 256;

/** Candidates are 2 apart, so this strikes each index i with 2i = gap mod p. The gap is from 0 to 2p. */
function strikeHalves(bitmap: number, count: number, gap: number, p: number): void {
  strike(bitmap, ((gap & 1 ? gap + p : gap) >> 1) % p, count, p);
}

/**
 * Sieves the `count` candidates c = start + 2i, for a trimmed, odd start. Bit i of `bitmap` is set if c is a
 * proper multiple of a prime below `bound`. With `safe`, it is also set if 2c + 1 is one.
 */
export function sieveWindow(
  bitmap: number,
  count: number,
  start: number,
  n: number,
  bound: number,
  safe: boolean,
): void {
  const mark = scratchMark;
  // A prime must not strike itself.
  if (n === 1 && ints[start] >>> 0 < bound) bound = ints[start];
  while (bound > LEAST_CUT_BOUND && !hasRoom(sieveWords(bound) + n + 8)) bound >>= 1;
  const sieve = scratchSieve(bound);
  kernels.zero(bitmap, wordsForBits(count));

  for (let p = 3; p < bound;) {
    // One pass over the start serves as many primes as a word holds.
    let product = 1;
    let end = p;
    for (
      ;
      end < bound && product < SMALL_PRODUCT_LIMIT / end;
      end = nextOddPrime(sieve, end, bound)
    )
      product *= end;
    const residue = wordResidue(start, n, product);
    for (; p < end; p = nextOddPrime(sieve, p, bound)) {
      const gap = p - (residue % p);
      strikeHalves(bitmap, count, gap, p);
      if (safe) strikeHalves(bitmap, count, gap + (p >> 1), p);
    }
  }
  popScratch(mark);
}
