// Products and quotients on whole words. Math.imul gives the low word of a 64-bit total exactly.
// The same total in a double is off by under 2^13, so (total - low) / 2^32 rounds to the high word.

import { copyWords, ints } from "../../arena/heap.ts";
import { ROUNDER } from "../constants.ts";
import { WORD_BASE, WORD_SCALE } from "../word.ts";
import { add } from "./linear.ts";

/** d = a * w + carry + d, with d read through the masks: `keep` to count it, `flip` to complement it. */
function row(
  d: number,
  a: number,
  n: number,
  w: number,
  carry: number,
  keep: number,
  flip: number,
): number {
  const heap = ints;
  const imul = Math.imul;
  const factor = w >>> 0;
  for (let i = 0; i < n; i++) {
    const x = heap[a + i];
    const old = (heap[d + i] & keep) ^ flip;
    const low = (imul(x, w) + old + carry) | 0;
    heap[d + i] = low ^ flip;
    carry =
      (((x >>> 0) * factor + (old >>> 0) + (carry >>> 0) - (low >>> 0)) * WORD_SCALE + 0.5) | 0;
  }
  return carry;
}

export function mulWord(d: number, a: number, n: number, w: number, carry: number): number {
  return row(d, a, n, w, carry, 0, 0);
}

export function mulAddWord(d: number, a: number, n: number, w: number): number {
  return row(d, a, n, w, 0, -1, 0);
}

/** A column at a time. Its total in a double is off by under bn^2 * 2^12, which rounds away likewise. */
export function mulWords(d: number, a: number, an: number, b: number, bn: number): void {
  const heap = ints;
  const imul = Math.imul;
  let carry = 0;
  for (let k = 0; k < an + bn; k++) {
    const last = k < bn ? k : bn - 1;
    let low = 0;
    let total = 0;
    for (let j = k < an ? 0 : k - an + 1; j <= last; j++) {
      const x = heap[a + k - j];
      const y = heap[b + j];
      low = (low + imul(x, y)) | 0;
      total += (x >>> 0) * (y >>> 0);
    }
    low = (low + (carry | 0)) | 0;
    heap[d + k] = low;
    carry = (total + carry - (low >>> 0)) * WORD_SCALE + ROUNDER - ROUNDER;
  }
}

export function divWord(q: number, a: number, n: number, w: number): number {
  const heap = ints;
  const divisor = w >>> 0;
  let remainder = 0;
  for (let i = n - 1; i >= 0; i--) {
    // Half a word at a time, so that each dividend is below 2^48.
    const upper = remainder * 0x10000 + (heap[a + i] >>> 16);
    const high = Math.floor(upper / divisor);
    const lower = (upper - high * divisor) * 0x10000 + (heap[a + i] & 0xffff);
    const low = Math.floor(lower / divisor);
    remainder = lower - low * divisor;
    heap[q + i] = (high << 16) | low;
  }
  return remainder | 0;
}

/** The estimate in doubles is within 2^-18 of the quotient; this much more is never too small. */
const ESTIMATE_MARGIN = 1 / 65536;

export function divWords(
  q: number,
  qn: number,
  r: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  rest: number,
): void {
  const heap = ints;
  const divisor =
    (heap[b + bn - 1] >>> 0) * WORD_BASE +
    (heap[b + bn - 2] >>> 0) +
    (bn > 2 ? heap[b + bn - 3] >>> 0 : 0) * WORD_SCALE;
  copyWords(rest, a, an);
  heap[rest + an] = 0;
  for (let j = qn - 1; j >= 0; j--) {
    const top = rest + j + bn;
    const leading =
      ((heap[top] >>> 0) * WORD_BASE + (heap[top - 1] >>> 0)) * WORD_BASE + (heap[top - 2] >>> 0);
    let digit = Math.min(leading / divisor + ESTIMATE_MARGIN, WORD_BASE - 1) | 0;
    // Subtracting from the rest is adding to its complement.
    if (row(rest + j, b, bn, digit, 0, -1, -1) >>> 0 > heap[top] >>> 0) {
      add(rest + j, rest + j, bn, b, bn);
      digit = (digit - 1) | 0;
    }
    heap[q + j] = digit;
  }
  copyWords(r, rest, bn);
}
