// Conversion between words and chunks: digits in a base below 2^31, one to a word, low first.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { longMethods } from "./long-methods.ts";
import { thresholds } from "./thresholds.ts";
import { bitsAt, scratchCopy, trim } from "./vector.ts";

function isPowerOfTwo(base: number): boolean {
  return (base & (base - 1)) === 0;
}

/** `toChunks` in quadratic time, which destroys a. */
export function peelChunks(
  chunks: number,
  count: number,
  a: number,
  an: number,
  base: number,
): void {
  for (let i = 0; i < count; i++, an = trim(a, an)) {
    const chunk = kernels.divWord(a, a, an, base);
    ints[chunks + i] = chunk;
  }
}

/** `fromChunks` in quadratic time. */
export function gatherChunks(v: number, count: number, base: number): void {
  const mark = scratchMark;
  const sum = scratchCopy(count, 0, 0);
  kernels.joinChunks(sum, v, count, base);
  kernels.copy(v, sum, count);
  popScratch(mark);
}

/** Writes `count` chunks of a, which must be below base^count. */
export function toChunks(chunks: number, count: number, a: number, an: number, base: number): void {
  if (isPowerOfTwo(base)) {
    const bits = 31 - Math.clz32(base);
    for (let i = 0; i < count; i++) ints[chunks + i] = bitsAt(a, an, i * bits, bits);
  } else if (longMethods !== null && an >= thresholds.recursiveToDigits) {
    longMethods.toChunks(chunks, count, a, an, base);
  } else {
    const mark = scratchMark;
    peelChunks(chunks, count, scratchCopy(an, a, an), an, base);
    popScratch(mark);
  }
}

/** Replaces `count` chunks at v with the `count` words of their value. */
export function fromChunks(v: number, count: number, base: number): void {
  if (isPowerOfTwo(base)) {
    const bits = 31 - Math.clz32(base);
    for (let i = 0, position = 0; i < count; i++, position += bits) {
      const chunk = ints[v + i];
      const at = v + (position >>> 5);
      const shift = position & 31;
      ints[v + i] = 0;
      ints[at] |= chunk << shift;
      if (shift + bits > 32) ints[at + 1] |= chunk >>> (32 - shift);
    }
  } else if (longMethods !== null && count >= thresholds.recursiveFromDigits) {
    longMethods.fromChunks(v, count, base);
  } else {
    gatherChunks(v, count, base);
  }
}
