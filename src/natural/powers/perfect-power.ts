// Finding the largest exponent of a perfect power. Nearly every number, and nearly every exponent, is ruled
// out by residues before any root is taken.

import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { nthRoot, rootLength } from "./nth-root.ts";
import {
  TRIAL_BITS,
  TRIAL_PRIMES,
  findTrialFactor,
  nextOddPrime,
  scratchSieve,
  wordPower,
  wordResidue,
} from "../sequences/small-primes.ts";
import { bitLength, copyResized, trailingZeros, trim } from "../vector.ts";

/** Residues are tested until a number that is not a power has at most one chance in this many of passing. */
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

/**
 * False if v is certainly not a pth power. Modulo a prime q = kp + 1, the kth power of a pth power is 0 or 1,
 * which is true of only about one number in p.
 */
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

/** Takes pth roots of v for as long as they are exact. After k of them, it returns p^k. */
function takeExactRoots(v: number, n: number, p: number): number {
  let exponent = 1;
  while (takeExactRoot(v, trim(v, n), p)) exponent *= p;
  return exponent;
}

/** `takeLargestRoot` for an even v. The exponent must divide `twos`, so only its prime factors are tried. */
function takeRootsDividing(v: number, n: number, twos: number, oddOnly: boolean): number {
  let exponent = 1;
  for (let p = 2; twos > 1; p++) {
    if (p * p > twos) p = twos;
    if (twos % p !== 0) continue;
    while (twos % p === 0) twos = (twos / p) | 0;
    if (p !== 2 || !oddOnly) exponent *= takeExactRoots(v, n, p);
  }
  return exponent;
}

/**
 * Replaces a trimmed v with the least x of which it is a power, zero-extended, and returns the exponent.
 * With `oddOnly`, only odd exponents count. 0 and 1 are not powers.
 */
export function takeLargestRoot(v: number, n: number, oddOnly: boolean): number {
  if (bitLength(v, n) <= 1) return 1;
  // A prime that divides a power does so more than once.
  const twos = trailingZeros(v);
  if (twos === 1) return 1;
  let leastRootBits = TRIAL_BITS;
  for (let i = findTrialFactor(v, n, 0); i >= 0; i = findTrialFactor(v, n, i + 1)) {
    if (wordResidue(v, n, TRIAL_PRIMES[i] * TRIAL_PRIMES[i]) !== 0) return 1;
    leastRootBits = 1;
  }
  if (twos !== 0) return takeRootsDividing(v, n, twos, oddOnly);

  const mark = scratchMark;
  const bound = ((bitLength(v, n) / leastRootBits) | 0) + 1;
  const sieve = scratchSieve(bound);
  let exponent = 1;
  for (let p = oddOnly ? 3 : 2; p * exponent < bound; p = nextOddPrime(sieve, p, bound)) {
    exponent *= takeExactRoots(v, n, p);
    n = trim(v, n);
  }
  popScratch(mark);
  return exponent;
}
