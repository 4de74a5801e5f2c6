// Users' blocks: the words of integers, and raw blocks. They are counted, findable from any pointer
// into them, and wiped when freed if they are burnt.

import { allocateSpan, blocksEnd, freeSpan } from "./allocator.ts";
import { describe, fail } from "./errors.ts";
import { BURNT, blockFlags, blockSize, setBlockFlag } from "./header.ts";
import { heapWords, zeroWords } from "./heap.ts";
import { isStart, startAtOrBefore, toggleStart } from "./start-map.ts";

export const counters = {
  usedWords: 0,
  peakWords: 0,
  liveBlocks: 0,
  burntBlocks: 0,
  allocs: 0,
};

/** How audit mode sees blocks. Only `verify` may throw. */
export interface BlockWatcher {
  readonly guardWords: number;
  allocated(v: number, words: number): void;
  freeing(v: number): void;
  /** The words that were asked for, where the guard begins. */
  capacity(v: number): number;
  verify(v: number): void;
}

export let blockWatcher: BlockWatcher | null = null;

export function resetBlocks(watcher: BlockWatcher | null): void {
  blockWatcher = watcher;
  counters.usedWords = counters.peakWords = 0;
  counters.liveBlocks = counters.burntBlocks = counters.allocs = 0;
}

export function countUsed(words: number): void {
  const used = (counters.usedWords += words);
  if (used > counters.peakWords) counters.peakWords = used;
}

export function allocateBlock(words: number): number {
  const v = allocateSpan(blockWatcher === null ? words : words + blockWatcher.guardWords);
  toggleStart(v);
  countUsed(blockSize(v));
  counters.liveBlocks++;
  counters.allocs++;
  if (blockWatcher !== null) blockWatcher.allocated(v, words);
  return v;
}

export function isBurnt(v: number): boolean {
  return (blockFlags(v) & BURNT) !== 0;
}

export function burnBlock(v: number): void {
  if (isBurnt(v)) return;
  setBlockFlag(v, BURNT);
  counters.burntBlocks++;
}

export function freeBlock(v: number): void {
  const size = blockSize(v);
  if (blockWatcher !== null) blockWatcher.freeing(v);
  if (isBurnt(v)) {
    zeroWords(v, size - 1);
    counters.burntBlocks--;
  }
  toggleStart(v);
  counters.usedWords -= size;
  counters.liveBlocks--;
  freeSpan(v);
}

export function blockCapacity(v: number): number {
  return blockWatcher === null ? blockSize(v) - 1 : blockWatcher.capacity(v);
}

function isOffset(p: number): boolean {
  return typeof p === "number" && (p | 0) === p && p >= 0 && p <= heapWords;
}

/** Checks that p points at a word of the heap. */
export function checkPointer(p: number, name: string): void {
  if (!isOffset(p) || p === heapWords) {
    fail(
      "BAD_POINTER",
      `${name} must be an offset into the heap's ${heapWords} words, but is ${describe(p)}`,
    );
  }
}

/** The live block that holds [v, vl), or 0 if the range is empty. `name` is the base's. */
export function blockAround(v: number, vl: number, name: string): number {
  if (!isOffset(v)) checkPointer(v, name);
  if (!isOffset(vl)) checkPointer(vl, `${name}'s limit`);
  if (vl === v) return 0;
  if (vl < v) fail("BAD_POINTER", `${name} is ${v}, which is above its limit, ${vl}`);
  const block = v < blocksEnd ? startAtOrBefore(v) : 0;
  if (block === 0 || vl > block + blockCapacity(block)) {
    fail(
      "BAD_POINTER",
      `${name}'s words [${v}, ${vl}) do not lie within one live integer or raw block`,
    );
  }
  return block;
}

/** Whether a range at v, whose blockAround is `block`, is burnt. An empty one may be a burnt zero. */
export function isBurntRange(block: number, v: number): boolean {
  return block === 0 ? isStart(v) && isBurnt(v) : isBurnt(block);
}
