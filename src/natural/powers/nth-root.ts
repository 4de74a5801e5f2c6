// Roots of any degree, by Newton's method from a start in floating point. Each step nearly doubles the
// precision, and works only to that precision, so the cost follows the root's length and not a's. The root
// is found with some guard bits after the point, which nearly always settle its integer part. If they show it
// to be very near an integer, that integer is raised to the full power and compared with a.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { WORD_SCALE } from "../../kernels/word.ts";
import { divide, quotientLength } from "../divide/divide.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { squareRoot } from "./square-root.ts";
import {
  addWord,
  bitLength,
  compare,
  copyResized,
  shiftLeft,
  shiftRight,
  shiftedRightLength,
  subtractWord,
  trim,
} from "../vector.ts";

/** Logarithms in doubles give a root to about 46 bits, which leaves room for a careless Math.exp. */
const FLOATING_BITS = 40;

/** The most that an approximate root is wrong by, in units of its last bit. */
const MAX_ERROR = 4;

/** The low words that the latest `leadingPower` left out. */
let droppedWords = 0;

/** d = d * x, keeping at most the top `keep` words and no low zero words. Returns the length. */
function multiplyLeading(d: number, dn: number, x: number, xn: number, keep: number): number {
  const mark = scratchMark;
  const product = scratchProduct(d, dn, x, xn);
  const n = trim(product, dn + xn);
  let dropped = Math.max(n - keep, 0);
  while (ints[product + dropped] === 0) dropped++;
  kernels.copy(d, product + dropped, n - dropped);
  droppedWords += dropped;
  popScratch(mark);
  return n - dropped;
}

/**
 * Writes at most the top `keep` words of x^exponent to d, and returns how many. They are exact if the power
 * has no more; otherwise their relative error is below 2 * exponent / 2^(32(keep - 1)). x fits in `keep`.
 */
function leadingPower(d: number, keep: number, x: number, xn: number, exponent: number): number {
  kernels.copy(d, x, xn);
  let n = xn;
  droppedWords = 0;
  for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
    droppedWords *= 2;
    n = multiplyLeading(d, n, d, n, keep);
    if ((exponent >> bit) & 1) n = multiplyLeading(d, n, x, xn, keep);
  }
  return n;
}

/** The sign of x^exponent - a, for trimmed x and a, where the power is at most a word longer than a. */
function comparePower(x: number, xn: number, exponent: number, a: number, an: number): number {
  const power = takeScratch(an + 1);
  const n = leadingPower(power, an + 1, x, xn, exponent);
  const order = compare(power, n, a + droppedWords, an - droppedWords);
  return order === 0 && trim(a, droppedWords) !== 0 ? -1 : order;
}

/** The words that hold `bits` + 1 bits. */
function wordsAbove(bits: number): number {
  return (bits >> 5) + 1;
}

/** x[0, 2) = the root times 2^scale, which is about 2^FLOATING_BITS at most. */
function floatingRoot(x: number, a: number, an: number, degree: number, scale: number): void {
  let leading = 0;
  for (let i = Math.max(an - 3, 0); i < an; i++)
    leading = leading * WORD_SCALE + (ints[a + i] >>> 0);
  // These two powers of two nearly cancel, so their exponents are added as integers, before any rounding.
  const twos = 32 * (an - 1) + scale * degree;
  const root = Math.floor(Math.exp((Math.log(leading) + twos * Math.LN2) / degree));
  ints[x] = root;
  ints[x + 1] = root * WORD_SCALE;
}

/**
 * Writes the top `precision` bits of a root of `rootBits` bits, to within MAX_ERROR, as
 * wordsAbove(precision) words. x has room for two more.
 */
function approximateRoot(
  x: number,
  a: number,
  an: number,
  degree: number,
  rootBits: number,
  precision: number,
): void {
  if (precision <= FLOATING_BITS) {
    floatingRoot(x, a, an, degree, precision - rootBits);
    return;
  }
  // A step turns a relative error e into about degree * e^2 / 2. With e = MAX_ERROR / 2^(known - 1), that
  // is under half a unit here. Rounding down adds less than two.
  const known = (precision + (32 - Math.clz32(degree)) + 7) >> 1;
  approximateRoot(x, a, an, degree, rootBits, known);

  // x becomes ((degree - 1) * x + a / x^(degree - 1)) / degree, in the new units.
  const mark = scratchMark;
  const n = wordsAbove(precision);
  const xn = trim(x, wordsAbove(known));
  const power = takeScratch(n + 2);
  const powerLength = leadingPower(power, n + 2, x, xn, degree - 1);
  const shift = precision - rootBits - (rootBits - known) * (degree - 1) - 32 * droppedWords;
  const length = shift < 0 ? shiftedRightLength(an, -shift) : an + wordsAbove(shift);
  const dividend = takeScratch(length);
  if (shift < 0) shiftRight(dividend, a, an, -shift);
  else shiftLeft(dividend, a, an, shift);
  const qn = quotientLength(length, powerLength);
  const q = takeScratch(qn);
  divide(q, dividend, dividend, length, power, powerLength);

  kernels.zero(x + xn, n + 1 - xn);
  shiftLeft(x, x, xn, precision - known);
  kernels.mulWord(x, x, n + 1, degree - 1, 0);
  kernels.add(x, x, n + 1, q, trim(q, qn));
  kernels.divWord(x, x, n + 1, degree);
  popScratch(mark);
}

/** How many words nthRoot writes. They are enough for the root plus 1. */
export function rootLength(a: number, an: number, degree: number): number {
  return wordsAbove(Math.ceil(bitLength(a, an) / degree));
}

/** Writes floor(a^(1/degree)), for a trimmed a and a degree from 1 to 2^30. Returns whether it is exact. */
export function nthRoot(root: number, a: number, an: number, degree: number): boolean {
  const bits = bitLength(a, an);
  const n = rootLength(a, an, degree);
  if (degree === 1 || bits <= 1) {
    copyResized(root, n, a, an);
    return true;
  }
  if (degree >= bits) {
    ints[root] = 1;
    return false;
  }
  if (degree === 2) {
    ints[root + n - 1] = 0;
    return squareRoot(root, a, an);
  }

  const mark = scratchMark;
  const rootBits = Math.ceil(bits / degree) | 0;
  // A test for a perfect power tries many degrees on one number. Higher degrees get more guard bits, so that
  // even then a root is seldom near enough to an integer to need the full power.
  const guard = Math.min(44 - Math.clz32(degree), 30);
  const xn = wordsAbove(rootBits + guard);
  const x = takeScratch(xn + 2);
  approximateRoot(x, a, an, degree, rootBits, rootBits + guard);
  addWord(x, xn, MAX_ERROR);
  const nearInteger = (ints[x] & ((1 << guard) - 1)) <= 2 * MAX_ERROR;
  kernels.shiftRight(x, x, xn, guard);
  kernels.copy(root, x, n);
  const order = nearInteger ? comparePower(root, trim(root, n), degree, a, an) : -1;
  if (order > 0) subtractWord(root, n, 1);
  popScratch(mark);
  return order === 0;
}
