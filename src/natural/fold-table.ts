// Reduction modulo a p = 2^k - c whose powers of the word base B have few, small digits, as the primes
// of the standard curves do.
//
// Above its low k bits, x has words h[0], h[1], ... Row i of the table is 2^k * B^i mod p in signed digits,
// so x is congruent to its low bits plus the sum of h[i] times row i. That sum overflows k bits by a small
// excess of either sign, and the excess times c, which is row 0, is added back until none is left.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { FOLD_DIGITS, FOLD_LENGTH, FOLD_TOP_BITS, FOLD_WORDS } from "../kernels/fold-layout.ts";
import { foldByTable } from "../kernels/portable/fold.ts";
import { WORD_BASE } from "../kernels/word.ts";
import { remainder } from "./div.ts";
import { bitLength, compare, scratchCopy, shiftLeft, trim } from "./vector.ts";

const MAX_MODULUS_WORDS = 64;
/** Beyond this many nonzero digits to a row, on average, products or division are as fast. */
const MAX_ROW_TERMS = 8;
/** Every total stays below this, with room for a word and a carry, so a double holds it exactly. */
const MAX_TOTAL = 4503599627370496;
/** Each pass shrinks the excess by at least this many bits. */
const MIN_GAIN_BITS = 16;

/** Writes the digits, each an int32, of whichever of r and r - p is nearer to zero. */
function writeSignedDigits(digits: number, r: number, p: number, n: number): void {
  kernels.subtract(digits, p, n, r, n);
  const negative = compare(digits, n, r, n) < 0;
  if (!negative) kernels.copy(digits, r, n);
  for (let j = 0, carry = 0; j < n; j++) {
    const digit = (ints[digits + j] + carry) | 0;
    if (digit !== 0) carry = digit < 0 ? 1 : 0;
    ints[digits + j] = negative ? -digit : digit;
  }
}

/** Calls `visit` with each nonzero digit of each row. */
function forEachDigit(
  p: number,
  n: number,
  c: number,
  cn: number,
  visit: (row: number, column: number, digit: number) => void,
): void {
  const mark = scratchMark;
  const row = scratchCopy(n + 2, c, cn);
  const digits = takeScratch(n);
  for (let i = 0; i < n; i++) {
    writeSignedDigits(digits, row, p, n);
    for (let j = 0; j < n; j++) if (ints[digits + j] !== 0) visit(i, j, ints[digits + j]);
    shiftLeft(row, row, n, 32);
    remainder(row, row, n + 1, p, n);
  }
  popScratch(mark);
}

/** Where a table is in scratch. */
export interface FoldTable {
  readonly v: number;
  readonly words: number;
}

/** The table for a trimmed p and c, or null if p is not of the kind. */
export function scratchFoldTable(p: number, n: number, c: number, cn: number): FoldTable | null {
  const k = bitLength(p, n);
  if (n > MAX_MODULUS_WORDS || bitLength(c, cn) > k - MIN_GAIN_BITS) return null;
  const topBits = k - 32 * (n - 1);

  // By column: how many digits it has, and a bound on its total.
  const counts: number[] = [];
  const bounds: number[] = [];
  for (let j = 0; j < n; j++) {
    counts[j] = 0;
    bounds[j] = 2 * WORD_BASE;
  }
  let terms = 0;
  let largestOfC = 0;
  forEachDigit(p, n, c, cn, (row, column, digit) => {
    terms++;
    counts[column]++;
    bounds[column] += Math.abs(digit) * WORD_BASE;
    if (row === 0) largestOfC = Math.max(largestOfC, Math.abs(digit));
  });
  const excess = bounds[n - 1] / Math.pow(2, topBits);
  const exact = excess * largestOfC < MAX_TOTAL && bounds.every((bound) => bound < MAX_TOTAL);
  if (!exact || terms > MAX_ROW_TERMS * n) return null;

  const words = FOLD_DIGITS + 2 * n + 2 * terms;
  const v = scratchCopy(words, 0, 0);
  ints[v + FOLD_WORDS] = n;
  ints[v + FOLD_TOP_BITS] = topBits;
  let at = v + FOLD_DIGITS + n;
  const cursors = counts.map((count) => {
    ints[at] = count;
    at += 1 + 2 * count;
    return at - 2 * count;
  });
  forEachDigit(p, n, c, cn, (row, column, digit) => {
    if (row === 0) ints[v + FOLD_DIGITS + column] = digit;
    ints[cursors[column]++] = row;
    ints[cursors[column]++] = digit;
  });
  ints[v + FOLD_LENGTH] = trim(v + FOLD_DIGITS, n);
  return { v, words };
}

/** d[0, n) = x mod p, for an x below 2^k * B^n. d may be x, and is written only once nothing can fail. */
export function reduceByTable(d: number, x: number, xn: number, p: number, table: number): void {
  const work = takeScratch(ints[table + FOLD_WORDS]);
  (kernels.extras?.foldByTable ?? foldByTable)(d, x, xn, p, table, work);
}
