// Reduction modulo a p = 2^k - c whose powers of the word base B have few, small digits, as the primes
// of the standard curves do.
//
// Above its low k bits, x has words h[0], h[1], ... Row i of the table is 2^k * B^i mod p in signed digits,
// so x is congruent to its low bits plus the sum of h[i] times row i. That sum overflows k bits by a small
// excess of either sign, and the excess times c, which is row 0, is added back until none is left.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import {
  FOLD_DIGITS,
  FOLD_SIMD_COLUMNS,
  FOLD_TOP_BITS,
  FOLD_WORDS,
  FOLD_WORK,
} from "../../kernels/fold-layout.ts";
import { foldByTable } from "../../kernels/portable/fold.ts";
import { WORD_BASE } from "../../kernels/word.ts";
import { remainder } from "../divide/divide.ts";
import { bitLength, compare, scratchCopy, shiftLeft } from "../vector.ts";

const MAX_MODULUS_WORDS = 64;
/** Beyond this many nonzero digits to a row, on average, products or division are as fast. */
const MAX_ROW_TERMS = 8;
/** Every total stays below 2^51, with room for a word and a carry, so a double holds it exactly. */
const MAX_TOTAL = 2251799813685248;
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

function blockColumns(): number {
  return kernels.extras === null ? 1 : FOLD_SIMD_COLUMNS;
}

/** Where a table is in scratch. */
export interface FoldTable {
  readonly v: number;
  readonly words: number;
}

/** The table for a trimmed p and c, or null if p is not of the kind, or it would take more than `mostWords`. */
export function scratchFoldTable(
  p: number,
  n: number,
  c: number,
  cn: number,
  mostWords: number = Infinity,
): FoldTable | null {
  const k = bitLength(p, n);
  if (n > MAX_MODULUS_WORDS || bitLength(c, cn) > k - MIN_GAIN_BITS) return null;
  const topBits = k - 32 * (n - 1);

  // For each block, the rows that have a digit in it; and for each column, a bound on its total.
  const width = blockColumns();
  const blocks: number[][] = [];
  const bounds: number[] = [];
  for (let j = 0; j < n; j++) {
    if (j % width === 0) blocks.push([]);
    bounds[j] = 2 * WORD_BASE;
  }
  let terms = 0;
  let largestOfC = 0;
  forEachDigit(p, n, c, cn, (row, column, digit) => {
    const rows = blocks[(column / width) | 0];
    if (rows[rows.length - 1] !== row) rows.push(row);
    terms++;
    bounds[column] += Math.abs(digit) * WORD_BASE;
    if (row === 0) largestOfC = Math.max(largestOfC, Math.abs(digit));
  });
  const excess = bounds[n - 1] / Math.pow(2, topBits);
  const exact = excess * largestOfC < MAX_TOTAL && bounds.every((bound) => bound < MAX_TOTAL);
  if (!exact || terms > MAX_ROW_TERMS * n) return null;

  let words = FOLD_DIGITS + n;
  const starts = blocks.map((rows) => {
    const start = words;
    words += 1 + rows.length * (1 + width);
    return start;
  });
  const work = (words + 1) & ~1;
  words = work + 2 * width * blocks.length;
  if (words > mostWords) return null;
  const v = scratchCopy(words, 0, 0);
  ints[v + FOLD_WORK] = work;
  ints[v + FOLD_WORDS] = n;
  ints[v + FOLD_TOP_BITS] = topBits;
  forEachDigit(p, n, c, cn, (row, column, digit) => {
    const block = (column / width) | 0;
    const entry = v + starts[block] + 1 + blocks[block].indexOf(row) * (1 + width);
    ints[v + starts[block]] = blocks[block].length;
    ints[entry] = row;
    ints[entry + 1 + (column % width)] = digit;
    if (row === 0) ints[v + FOLD_DIGITS + column] = digit;
  });
  return { v, words };
}

/** d[0, n) = x mod p, for an x below 2^k * B^n. d may be x. */
export function reduceByTable(d: number, x: number, xn: number, p: number, table: number): void {
  if (kernels.extras !== null) kernels.extras.foldByTable(d, x, xn, p, table);
  else foldByTable(d, x, xn, p, table);
}
