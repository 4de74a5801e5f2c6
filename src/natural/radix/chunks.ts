// Conversion between words and chunks: digits in a base below 2^31, one to a word, low first. Long numbers
// are split in halves, but only if the entry has fast products and quotients, since otherwise that gains nothing.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark } from "../../arena/scratch.ts";
import { gatherChunks, peelChunks } from "./quadratic.ts";
import { fromChunksRecursively, toChunksRecursively } from "./recursive.ts";
import { longMethods } from "../long-methods.ts";
import { thresholds } from "../thresholds.ts";
import { bitsAt, scratchCopy } from "../vector.ts";

function isPowerOfTwo(base: number): boolean {
  return (base & (base - 1)) === 0;
}

/** Writes `count` chunks of a, which must be below base^count. */
export function toChunks(chunks: number, count: number, a: number, an: number, base: number): void {
  if (isPowerOfTwo(base)) {
    const bits = 31 - Math.clz32(base);
    for (let i = 0; i < count; i++) ints[chunks + i] = bitsAt(a, an, i * bits, bits);
  } else if (longMethods !== null && an >= thresholds.recursiveToDigits) {
    toChunksRecursively(chunks, count, a, an, base);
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
    fromChunksRecursively(v, count, base);
  } else {
    gatherChunks(v, count, base);
  }
}
