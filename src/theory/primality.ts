// Whether a number is prime, on words. The callers open scratch.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { scratchWord } from "../natural/reduce/modulo.ts";
import {
  TRIAL_BITS,
  TRIAL_PRIMES,
  findTrialFactor,
  wordPassesRabin,
} from "../natural/sequences/small-primes.ts";
import { bitLength } from "../natural/vector.ts";
import { isStrongLucasProbablePrime } from "../rings/lucas.ts";
import { isStrongProbablePrime } from "../rings/miller-rabin.ts";
import { sieveWindow } from "./sieve.ts";

/**
 * No composite below 2^32 passes Miller-Rabin to base 2 and all of the first list (Jaeschke), and none below 2^64
 * does to base 2 and all of the second (Sinclair).
 */
const ONE_WORD_BASES = [7, 61];
const TWO_WORD_BASES = [325, 9375, 28178, 450775, 9780504, 1795265022];

/** The least strong pseudoprime to base 2 is 2047. */
const BASE_TWO_DECIDES_BITS = 10;

/** From this length, a test costs enough to be worth dividing by more than the trial primes. */
const DEEP_TRIAL_WORDS = 24;

/** Whether n words are few enough for `passesShortRound`, which needs no set-up. */
function isShort(n: number): boolean {
  return n <= (kernels.passesRabin !== null ? 2 : 1);
}

function passesShortRound(m: number, n: number, base: number): boolean {
  return kernels.passesRabin !== null
    ? kernels.passesRabin(m, n, base) !== 0
    : wordPassesRabin(ints[m], base);
}

/** For a trimmed, odd m > 1: the Miller-Rabin round to base 2, which nearly every composite fails. */
export function passesFirstTest(m: number, n: number, secret: boolean): boolean {
  if (isShort(n)) return passesShortRound(m, n, 2);
  const mark = scratchMark;
  const passes = isStrongProbablePrime(m, n, scratchWord(n, 2), secret);
  popScratch(mark);
  return passes;
}

/**
 * Whether an m that passed the first test is prime. A long m gets the Lucas test, which completes Baillie-PSW.
 * A short one gets the fixed bases. Both are exact below 2^64, so they never disagree.
 */
export function passesSecondTest(m: number, n: number): boolean {
  if (!isShort(n)) return isStrongLucasProbablePrime(m, n);
  if (bitLength(m, n) <= BASE_TWO_DECIDES_BITS) return true;
  const bases = n === 1 ? ONE_WORD_BASES : TWO_WORD_BASES;
  for (let i = 0; i < bases.length; i++) if (!passesShortRound(m, n, bases[i])) return false;
  return true;
}

/** For a trimmed m. */
export function isPrime(m: number, n: number, secret: boolean): boolean {
  const bits = bitLength(m, n);
  if (bits <= 2) return bits === 2;
  if ((ints[m] & 1) === 0) return false;
  const factor = findTrialFactor(m, n, 0);
  if (factor >= 0) return n === 1 && ints[m] === TRIAL_PRIMES[factor];
  if (bits <= 2 * TRIAL_BITS) return true;
  if (n >= DEEP_TRIAL_WORDS) {
    // Dividing by p spares a test once in p times, and a test costs some n^2 divisions.
    const struck = takeScratch(1);
    sieveWindow(struck, 1, m, n, Math.min(2 * n * n, 1 << 22), false);
    if (ints[struck] !== 0) return false;
  }
  return passesFirstTest(m, n, secret) && passesSecondTest(m, n);
}
