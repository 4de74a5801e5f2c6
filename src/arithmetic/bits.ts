// Sizes in bits, and single bits.

import { checkCount } from "../arena/errors.ts";
import { populationCount } from "../natural/logic.ts";
import {
  addWord,
  bitsAt,
  copyResized,
  subtractWord,
  trailingZeros,
  wordsForBits,
} from "../natural/vector.ts";
import { bitsOf, burnOf, lengthOf, signOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { checkLimit, commit, deliverMagnitude, reserve } from "../records/results.ts";
import { enter, enterToRead } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";

/** The bit length of the magnitude; 0 for zero. */
export function mp_bits(m: mp): number {
  enterToRead("mp_bits");
  return bitsOf(source(m, "m"));
}

/** The bytes that the magnitude needs; 0 for zero. */
export function mp_octets(m: mp): number {
  enterToRead("mp_octets");
  return (bitsOf(source(m, "m")) + 7) >>> 3;
}

/** Enough bytes for m in two's complement: floor(bits / 8) + 1, which is one too many for -128. */
export function mp_octets2c(m: mp): number {
  enterToRead("mp_octets2c");
  return (bitsOf(source(m, "m")) >>> 3) + 1;
}

/** How many bits of the magnitude are set. */
export function mp_popcount(m: mp): number {
  enterToRead("mp_popcount");
  const x = source(m, "m");
  return populationCount(wordsOf(x), lengthOf(x));
}

/** Negation keeps the low zeros and the lowest one, and flips every bit above them. */
function bitOf(x: number, n: number, twosComplement: boolean): boolean {
  checkCount(n, "n");
  const flipped = twosComplement && signOf(x) !== 0 && n > trailingZeros(wordsOf(x));
  return (bitsAt(wordsOf(x), lengthOf(x), n, 1) !== 0) !== flipped;
}

/** Bit n of the magnitude. */
export function mp_testbit(x: mp, n: PlainNumber): boolean {
  enterToRead("mp_testbit");
  return bitOf(source(x, "x"), n, false);
}

/** Bit n of x in two's complement. */
export function mp_testbit2c(x: mp, n: PlainNumber): boolean {
  enterToRead("mp_testbit2c");
  return bitOf(source(x, "x"), n, true);
}

/** Changing a bit adds or subtracts 2^n, and never changes the sign. */
function withBit(d: mp, m: mp, n: number, set: boolean, twosComplement: boolean): mp {
  const dest = destination(d);
  const x = source(m, "x");
  const sign = twosComplement ? signOf(x) : 0;
  if (bitOf(x, n, twosComplement) === set) return deliverMagnitude(dest, x, sign);
  checkLimit(wordsForBits(n + 1));
  const word = n >>> 5;
  const length = lengthOf(x);
  // Only a negative number's magnitude can carry.
  const size = Math.max(length, word + 1) + sign;
  const v = reserve(dest, size, wordsOf(x), 0);
  copyResized(v, size, wordsOf(x), length);
  if (set === (sign === 0)) addWord(v + word, size - word, 1 << n);
  else subtractWord(v + word, size - word, 1 << n);
  return commit(dest, v, size, burnOf(x) | sign);
}

/** The magnitude of x with bit n set, so never negative. */
export function mp_setbit(d: mp, x: mp, n: PlainNumber): mp {
  enter("mp_setbit");
  return withBit(d, x, n, true, false);
}

/** The magnitude of x with bit n clear, so never negative. */
export function mp_clearbit(d: mp, x: mp, n: PlainNumber): mp {
  enter("mp_clearbit");
  return withBit(d, x, n, false, false);
}

/** x with bit n of its two's complement set. */
export function mp_setbit2c(d: mp, x: mp, n: PlainNumber): mp {
  enter("mp_setbit2c");
  return withBit(d, x, n, true, true);
}

/** x with bit n of its two's complement clear. */
export function mp_clearbit2c(d: mp, x: mp, n: PlainNumber): mp {
  enter("mp_clearbit2c");
  return withBit(d, x, n, false, true);
}
