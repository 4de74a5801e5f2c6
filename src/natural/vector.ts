// Unsigned word vectors, given as a base and a length, low word first. Nothing in this folder checks
// its arguments, and a vector may have high zero words unless it is called trimmed.

import { ints } from "../arena/heap.ts";
import { takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";

/** The table for combineBits that complements its first operand. */
export const NOT_A = 0b1100;

/** Up to this many words, a loop here costs less than a call to a kernel. */
const SHORT_WORDS = 8;

/** The length without high zero words. */
export function trim(v: number, n: number): number {
  while (n > 0 && ints[v + n - 1] === 0) n--;
  return n;
}

/** How many words a value of this many bits takes. */
export function wordsForBits(bits: number): number {
  return Math.ceil(bits / 32);
}

/** For a trimmed vector. */
export function bitLength(v: number, n: number): number {
  return n === 0 ? 0 : n * 32 - Math.clz32(ints[v + n - 1]);
}

/** For a nonzero vector. */
export function trailingZeros(v: number): number {
  let i = 0;
  while (ints[v + i] === 0) i++;
  const word = ints[v + i];
  return i * 32 + 31 - Math.clz32(word & -word);
}

/** Up to 31 bits starting at `position`. Bits past the end are zero. */
export function bitsAt(v: number, n: number, position: number, count: number): number {
  if (position >= n * 32) return 0;
  const i = position >>> 5;
  const shift = position & 31;
  const next = shift + count > 32 && i + 1 < n ? ints[v + i + 1] << (32 - shift) : 0;
  return ((ints[v + i] >>> shift) | next) & ~(-1 << count);
}

/** -1, 0 or 1. Both are trimmed, or they have the same length. */
export function compare(a: number, an: number, b: number, bn: number): number {
  if (an !== bn) return an < bn ? -1 : 1;
  const heap = ints;
  for (let i = an - 1; i >= 0; i--) {
    const x = heap[a + i];
    const y = heap[b + i];
    if (x !== y) return x >>> 0 < y >>> 0 ? -1 : 1;
    if (i > SHORT_WORDS && kernels.extras) i = kernels.extras.differingLength(a, b, i);
  }
  return 0;
}

/** Copies a to d, truncating or extending with zeros. The ranges may overlap. */
export function copyResized(d: number, dn: number, a: number, an: number): void {
  kernels.copy(d, a, an < dn ? an : dn);
  if (an < dn) kernels.zero(d + an, dn - an);
}

/** A copy of a in `words` words of scratch. */
export function scratchCopy(words: number, a: number, an: number): number {
  const copy = takeScratch(words);
  copyResized(copy, words, a, an);
  return copy;
}

/** v += w, modulo 2^(32n). Returns nonzero if that wrapped. */
export function addWord(v: number, n: number, w: number): number {
  for (let i = 0; i < n && w !== 0; i++) {
    const sum = (ints[v + i] + w) | 0;
    ints[v + i] = sum;
    w = sum >>> 0 < w >>> 0 ? 1 : 0;
  }
  return w;
}

/** v -= w, modulo 2^(32n). Returns nonzero if that wrapped. */
export function subtractWord(v: number, n: number, w: number): number {
  for (let i = 0; i < n && w !== 0; i++) {
    const old = ints[v + i];
    ints[v + i] = old - w;
    w = old >>> 0 < w >>> 0 ? 1 : 0;
  }
  return w;
}

/** v = -v, modulo 2^(32n). */
export function negate(v: number, n: number): void {
  if (n > SHORT_WORDS && kernels.extras) kernels.extras.combineBits(v, n, v, n, v, n, NOT_A);
  else for (let i = 0; i < n; i++) ints[v + i] = ~ints[v + i];
  addWord(v, n, 1);
}

/** d[0, an) = |a - b|, for an >= bn. Returns whether b was the larger. d may be a or b. */
export function difference(d: number, a: number, an: number, b: number, bn: number): boolean {
  const outcome = kernels.addOrSubtract(d, a, an, b, bn, 1);
  kernels.zero(d + (outcome >> 1), an - (outcome >> 1));
  return (outcome & 1) !== 0;
}

/** d[0, an + (bits >>> 5) + 1) = a * 2^bits. d may be a. */
export function shiftLeft(d: number, a: number, an: number, bits: number): void {
  const words = bits >>> 5;
  const top = kernels.shiftLeft(d + words, a, an, bits & 31);
  ints[d + words + an] = top;
  if (words !== 0) kernels.zero(d, words);
}

/** The length of a >> bits, before trimming. */
export function shiftedRightLength(an: number, bits: number): number {
  return bits >= an * 32 ? 0 : an - (bits >>> 5);
}

/** Writes the shiftedRightLength words of a >> bits. d may be a. */
export function shiftRight(d: number, a: number, an: number, bits: number): void {
  const n = shiftedRightLength(an, bits);
  kernels.shiftRight(d, a + an - n, n, bits & 31);
}

/** Sets the low `bits` bits. */
export function setLowBits(v: number, bits: number): void {
  const words = bits >>> 5;
  for (let i = 0; i < words; i++) ints[v + i] = -1;
  ints[v + words] |= ~(-1 << bits);
}
