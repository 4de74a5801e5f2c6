// Finding the largest exponent of a perfect power. Nearly every number, and nearly every exponent, is ruled
// out by residues before any root is taken.

import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { nthRoot, rootLength } from "./root-nth.ts";
import {
  TRIAL_BITS,
  TRIAL_PRIMES,
  findTrialFactor,
  nextOddPrime,
  scratchSieve,
  wordPower,
  wordResidue,
} from "./small-primes.ts";
import { bitLength, copyResized, trailingZeros, trim } from "./vector.ts";

/** Residues are tried until a number that is no power would pass them all less than once in this many. */
const FILTER_ODDS = 256;

/**
 * A residue costs a pass over the whole number, and nthRoot reads only as many leading bits as the root
 * has. So for a larger degree, or a root short enough for floating point, nthRoot is the cheaper filter.
 */
const MAX_FILTERED_DEGREE = 512;
const MIN_FILTERED_ROOT_BITS = 20;

function isOddPrime(q: number): boolean {
  let divisor = 3;
  while (divisor * divisor <= q && q % divisor !== 0) divisor += 2;
  return divisor * divisor > q;
}

/** Modulo a prime q = kp + 1, only one unit in p is a pth power: those whose kth power is 1. */
function hasPowerResidues(v: number, n: number, p: number): boolean {
  const step = p === 2 ? 2 : 2 * p;
  for (let q = step + 1, odds = 1; odds < FILTER_ODDS; q += step) {
    if (!isOddPrime(q)) continue;
    if (wordPower(wordResidue(v, n, q), ((q - 1) / p) | 0, q) > 1) return false;
    odds *= p;
  }
  return true;
}

/** If a trimmed v is a pth power, replaces it with its root, zero-extended. */
function takeExactRoot(v: number, n: number, p: number): boolean {
  const filtered = p < MAX_FILTERED_DEGREE && bitLength(v, n) > p * MIN_FILTERED_ROOT_BITS;
  if (filtered && !hasPowerResidues(v, n, p)) return false;
  const mark = scratchMark;
  const length = rootLength(v, n, p);
  const root = takeScratch(length);
  const exact = nthRoot(root, v, n, p);
  if (exact) copyResized(v, n, root, length);
  popScratch(mark);
  return exact;
}

/**
 * Replaces a trimmed v with the least x of which it is a power, zero-extended, and returns the exponent.
 * With `oddOnly`, only odd exponents count. 0 and 1 are not powers.
 */
export function takeLargestRoot(v: number, n: number, oddOnly: boolean): number {
  if (bitLength(v, n) <= 1) return 1;
  // The exponent divides the number of times that any prime divides v.
  let twos = trailingZeros(v);
  if (twos === 1) return 1;
  let leastRootBits = twos === 0 ? TRIAL_BITS : 1;
  for (let i = findTrialFactor(v, n, 0); i >= 0; i = findTrialFactor(v, n, i + 1)) {
    if (wordResidue(v, n, TRIAL_PRIMES[i] * TRIAL_PRIMES[i]) !== 0) return 1;
    leastRootBits = 1;
  }

  const mark = scratchMark;
  const bound = (twos === 0 ? (bitLength(v, n) / leastRootBits) | 0 : twos) + 1;
  const sieve = scratchSieve(bound);
  let exponent = 1;
  for (let p = oddOnly ? 3 : 2; p < bound && p * leastRootBits < bitLength(v, n);) {
    if (twos % p === 0 && takeExactRoot(v, n, p)) {
      n = trim(v, n);
      twos = (twos / p) | 0;
      exponent *= p;
    } else {
      p = nextOddPrime(sieve, p, bound);
    }
  }
  popScratch(mark);
  return exponent;
}
