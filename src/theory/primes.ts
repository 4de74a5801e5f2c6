import { checkFunction } from "../arena/errors.ts";
import { mp_add } from "../arithmetic/add.ts";
import { mp_bits, mp_setbit } from "../arithmetic/bits.ts";
import { MP_EVENP, mp_cmp, mp_eq } from "../arithmetic/compare.ts";
import { MP_THREE, MP_TWO } from "../mp/constants.ts";
import {
  assign,
  callUser,
  closeFrame,
  deliverValue,
  openFrame,
  temporary,
} from "../records/frames.ts";
import { mp_fromnumber } from "../convert/numbers.ts";
import { burnOf, destination, lookup, source, wordsOf } from "../records/operands.ts";
import { release } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";
import { wordsForBits } from "../natural/vector.ts";
import { isStrongLucasProbablePrime } from "./lucas.ts";
import { isStrongProbablePrime } from "./rabin.ts";
import type { grand } from "./random.ts";
import { isStruck, sieve } from "./sieve.ts";

const TRIAL_BOUND = 256;
const MAX_SIEVE_BOUND = 1 << 22;

/** For an odd n > 1 with no factor below TRIAL_BOUND, which settles those below its square. */
function passesBailliePsw(n: mp): boolean {
  return mp_bits(n) <= 16 || (isStrongProbablePrime(n, MP_TWO) && isStrongLucasProbablePrime(n));
}

/**
 * Whether p is prime, by trial division and the Baillie-PSW test, which no composite is known to pass.
 * The test is deterministic, so Catacomb's random source is accepted and not used.
 */
export function pgen_primep(p: mp, r?: grand | null): boolean {
  enter("pgen_primep");
  const record = source(p, "p");
  if (r !== undefined && r !== null) checkFunction(r, "r");
  const frame = openFrame(burnOf(record));
  try {
    if (MP_EVENP(p) || mp_cmp(p, MP_THREE) < 0) return mp_eq(p, MP_TWO);
    const bitmap = wordsOf(lookup(temporary(1), "bitmap"));
    sieve(bitmap, 1, record, TRIAL_BOUND);
    return !isStruck(bitmap, 0) && passesBailliePsw(p);
  } finally {
    closeFrame(frame);
  }
}

/** Called before each costly test with the number of candidates tested so far. Return false to cancel. */
export type PrimeProgress = (tested: number) => boolean | void;

function cancels(onProgress: PrimeProgress, tested: number): boolean {
  return callUser(() => onProgress(tested)) === false;
}

function search(start: mp, onProgress: PrimeProgress | null): mp | null {
  const candidate = temporary();
  if (mp_cmp(start, MP_TWO) <= 0) return assign(candidate, MP_TWO);
  const first = mp_setbit(temporary(), start, 0);
  // The window spans about six average gaps. The bound weighs divisions against the tests that they save.
  const bits = mp_bits(first);
  const count = 2 * bits + 16;
  const bound = Math.min(TRIAL_BOUND + (bits * bits) / 32, MAX_SIEVE_BOUND);
  const bitmap = wordsOf(lookup(temporary(wordsForBits(count)), "bitmap"));

  for (let tested = 0; ; mp_add(first, first, mp_fromnumber(candidate, 2 * count))) {
    sieve(bitmap, count, lookup(first, "start"), bound);
    for (let i = 0; i < count; i++) {
      if (isStruck(bitmap, i)) continue;
      if (onProgress !== null && cancels(onProgress, tested++)) return null;
      if (passesBailliePsw(mp_add(candidate, first, mp_fromnumber(candidate, 2 * i))))
        return candidate;
    }
  }
}

/**
 * The least prime at or above `start`, as `pgen_primep` judges. If `onProgress` cancels the search, it
 * drops d and returns null.
 */
export function pgen_nextprime(d: mp, start: mp): mp;
export function pgen_nextprime(d: mp, start: mp, onProgress?: PrimeProgress | null): mp | null;
export function pgen_nextprime(
  d: mp,
  start: mp,
  onProgress: PrimeProgress | null = null,
): mp | null {
  enter("pgen_nextprime");
  const burn = burnOf(destination(d), source(start, "start"));
  if (onProgress !== null) checkFunction(onProgress, "onProgress");
  const frame = openFrame(burn);
  try {
    const prime = search(start, onProgress);
    if (prime !== null) return deliverValue(destination(d), prime);
    release(destination(d));
    return null;
  } finally {
    closeFrame(frame);
  }
}
