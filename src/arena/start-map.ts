// One bit for each even offset, set where a user's block starts. It leads from any pointer to the
// block around it, which is how a view learns that its words are burnt. It sits at the heap's end.
//
// Above that map are summaries, each with a bit for every word of the level below, so that a search
// crosses a long block in a few steps. A summary's bit is set when its word stops being zero, and is
// cleared only when a search finds the word zero again.

import { copyWords, heapWords, ints, zeroWords } from "./heap.ts";

/** Enough for the top level of the largest heap to be one word. */
const LEVELS = 6;

/** Where each level begins, and the lowest again for speed. */
const levels: number[] = [];
let map = 0;

/** Where the map of a heap this size begins. What follows also absorbs the kernels' over-reads. */
export function startMapOffset(words: number): number {
  return (words - (words >> 6) - (words >> 10) - LEVELS) & ~1;
}

export function resetStartMap(): void {
  map = startMapOffset(heapWords);
  for (let level = 0, at = map; level < LEVELS; level++) {
    levels[level] = at;
    at += (heapWords >> (6 + 5 * level)) + 1;
  }
}

/** Notes that word `index` of the map is not zero. */
function summarize(index: number): void {
  for (let level = 1; level < LEVELS; level++, index >>= 5) {
    const at = levels[level] + (index >> 5);
    const old = ints[at];
    ints[at] = old | (1 << index);
    if (old !== 0) return;
  }
}

/** Moves the map to the end of a heap that has just grown from `oldWords`. */
export function moveStartMap(oldWords: number): void {
  const old = map;
  const words = levels[1] - map;
  zeroWords(levels[1], oldWords - levels[1]);
  resetStartMap();
  copyWords(map, old, words);
  zeroWords(old, Math.min(map - old, words));
  for (let index = 0; index < words; index++) if (ints[map + index] !== 0) summarize(index);
}

/** Makes the map of a heap that has shrunk, in a zeroed buffer, from that of the old one. */
export function copyStartMap(old: Int32Array): void {
  const from = map;
  resetStartMap();
  for (let index = 0; map + index < levels[1]; index++)
    if ((ints[map + index] = old[from + index]) !== 0) summarize(index);
}

export function markStart(v: number): void {
  const at = map + (v >> 6);
  const old = ints[at];
  ints[at] = old | (1 << (v >> 1));
  if (old === 0) summarize(v >> 6);
}

export function clearStart(v: number): void {
  ints[map + (v >> 6)] &= ~(1 << (v >> 1));
}

export function isStart(v: number): boolean {
  return (v & 1) === 0 && ((ints[map + (v >> 6)] >> (v >> 1)) & 1) !== 0;
}

/** The last bit of this level that is set, at or before `bit`, or -1. */
function lastSetBit(level: number, bit: number): number {
  let index = bit >> 5;
  let bits = ints[levels[level] + index] & (-1 >>> (31 - (bit & 31)));
  while (bits === 0) {
    index = index === 0 ? -1 : lastSetBit(level + 1, index - 1);
    if (index < 0) return -1;
    bits = ints[levels[level] + index];
    if (bits === 0) ints[levels[level + 1] + (index >> 5)] &= ~(1 << index);
  }
  return (index << 5) + 31 - Math.clz32(bits);
}

/** The last start at or before p, or 0. */
export function startAtOrBefore(p: number): number {
  return Math.max(lastSetBit(0, p >> 1), 0) << 1;
}
