// One bit for each even offset, set where a user's block starts. It leads from any pointer to the
// block around it, which is how a view learns that its words are burnt. It sits at the heap's end.

import { copyWords, heapWords, ints, zeroWords } from "./heap.ts";

let map = 0;

/** Where the map of a heap this size begins. What follows also absorbs the kernels' over-reads. */
export function startMapOffset(words: number): number {
  return (words - (words >> 6) - 2) & ~1;
}

export function resetStartMap(): void {
  map = startMapOffset(heapWords);
}

/** Moves the map to the end of a heap that has just grown from `oldWords`. */
export function moveStartMap(oldWords: number): void {
  const old = map;
  resetStartMap();
  copyWords(map, old, oldWords - old);
  zeroWords(old, Math.min(map, oldWords) - old);
}

export function toggleStart(v: number): void {
  ints[map + (v >> 6)] ^= 1 << (v >> 1);
}

export function isStart(v: number): boolean {
  return (v & 1) === 0 && ((ints[map + (v >> 6)] >> (v >> 1)) & 1) !== 0;
}

/** The last start at or before p, or 0. Takes a step for every 64 words between them. */
export function startAtOrBefore(p: number): number {
  let index = p >> 6;
  let bits = ints[map + index] & (-1 >>> (31 - ((p >> 1) & 31)));
  while (bits === 0) {
    if (--index < 0) return 0;
    bits = ints[map + index];
  }
  return (index << 6) + ((31 - Math.clz32(bits)) << 1);
}
