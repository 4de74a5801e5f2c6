// Zimmermann's square root, in three steps. B is 2^32.
//
// 1. Find s, the root of a's top half, and its remainder r. s is the top half of the root.
// 2. Put the next quarter of a after r, and divide by 2s, giving a quotient q and a remainder u. q is the low
//    half of the root, or one too large.
// 3. Put the last quarter of a after u, and subtract q^2. That is the remainder, and is negative if q was too large.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { WORD_BASE, WORD_SCALE } from "../../kernels/word.ts";
import { divide } from "../divide/divide.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { addWord, bitLength, shiftLeft, subtractWord, trim } from "../vector.ts";

// Below, a has 2n words and is at least B^2n / 4, so that its root s has n words and its top bit set. The
// remainder, which is at most 2s, replaces the low n + 1 words of a.

/** The case n = 1, where a may be any two words, however small. */
function rootOfTwoWords(s: number, a: number): void {
  const high = ints[a + 1] >>> 0;
  const low = ints[a] >>> 0;
  // Rounding can carry the root in doubles up to the next integer, but never down past one.
  let root = Math.floor(Math.sqrt(high * WORD_BASE + low));
  // The root is split into 16-bit halves, so that every term of a - root^2 is exact in a double.
  const upper = Math.floor(root / 0x10000);
  const lower = root - upper * 0x10000;
  let rest = (high - upper * upper) * WORD_BASE - upper * lower * 0x20000 + (low - lower * lower);
  if (rest < 0) rest += 2 * --root + 1;
  ints[s] = root;
  ints[a] = rest;
  ints[a + 1] = rest >= WORD_BASE ? 1 : 0;
}

/** Writes the root or one more, for n > 1. Leaves u in a[n >> 1, n + 1). */
function estimateRoot(s: number, a: number, n: number): void {
  const low = n >> 1;
  const high = n - low;
  const u = a + low;
  rootWithRemainder(s + low, a + 2 * low, high);

  // Halving the dividend, rather than doubling the divisor, keeps both within their words.
  const mark = scratchMark;
  const q = takeScratch(low + 1);
  const odd = ints[u] & 1;
  kernels.shiftRight(u, u, n + 1, 1);
  divide(q, u, u, n, s + low, high);
  ints[a + n] = kernels.shiftLeft(u, u, high, 1);
  ints[u] |= odd;
  if (ints[q + low] !== 0) {
    // q is B^low, which must be one too large.
    subtractWord(q, low, 1);
    addTwice(u, s + low, high);
  }
  kernels.copy(s, q, low);
  popScratch(mark);
}

/** v[0, n + 1) += 2s. */
function addTwice(v: number, s: number, n: number): void {
  ints[v + n] += kernels.mulAddWord(v, s, n, 2);
}

/** Finishes the remainder after estimateRoot, and lowers the root if that is negative. */
function settleRoot(s: number, a: number, n: number): void {
  const mark = scratchMark;
  const low = n >> 1;
  if (kernels.subtract(a, a, n + 1, scratchProduct(s, low, s, low), 2 * low) !== 0) {
    subtractWord(s, n, 1);
    addTwice(a, s, n);
    addWord(a, n + 1, 1);
  }
  popScratch(mark);
}

function rootWithRemainder(s: number, a: number, n: number): void {
  if (n === 1) {
    rootOfTwoWords(s, a);
    return;
  }
  estimateRoot(s, a, n);
  settleRoot(s, a, n);
}

/** After estimateRoot: the remainder's sign if the top words of u and q show it, and else 0. */
function evidentSign(s: number, a: number, n: number): number {
  const low = n >> 1;
  if (trim(a, n + 1) > 2 * low) return 1;
  // In units of B^(2 * low - 1), the words left out add less than 1 to u, and less than 2 to q^2.
  const top = ints[s + low - 1] >>> 0;
  const excess = (ints[a + 2 * low - 1] >>> 0) - top * top * WORD_SCALE;
  return excess > 3 ? 1 : excess < -3 ? -1 : 0;
}

/** root[0, (an + 1) >> 1) = floor(sqrt(a)), for a trimmed, nonzero a. Returns whether it is exact. */
export function squareRoot(root: number, a: number, an: number): boolean {
  const mark = scratchMark;
  const n = (an + 1) >> 1;
  const rest = takeScratch(2 * n + 1);
  if (n === 1) {
    ints[rest] = ints[a];
    ints[rest + 1] = an === 2 ? ints[a + 1] : 0;
    rootOfTwoWords(root, rest);
    const exact = trim(rest, 2) === 0;
    popScratch(mark);
    return exact;
  }

  const shift = (64 * n - bitLength(a, an)) & ~1;
  shiftLeft(rest, a, an, shift);
  // The remainder itself is not wanted, so q is squared only if the top words leave its sign in doubt.
  estimateRoot(root, rest, n);
  const sign = evidentSign(root, rest, n);
  if (sign === 0) settleRoot(root, rest, n);
  else if (sign < 0) subtractWord(root, n, 1);
  // If a is a perfect square, q is never too large. So an evident sign of either kind shows that it is not.
  const exact = sign === 0 && trim(rest, n + 1) === 0;
  kernels.shiftRight(root, root, n, shift >> 1);
  popScratch(mark);
  return exact;
}

/** For a trimmed, nonzero a. */
export function isSquare(a: number, an: number): boolean {
  const mark = scratchMark;
  const exact = squareRoot(takeScratch((an + 1) >> 1), a, an);
  popScratch(mark);
  return exact;
}
