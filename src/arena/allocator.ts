// Splitting, coalescing and growth. Spans made here directly are the arena's own tables; users'
// blocks go through blocks.ts, which counts them.

import { fail } from "./errors.ts";
import { findFree, freeWords, insertFree, removeFree, resetFreeLists } from "./free-lists.ts";
import { FREE, MIN_BLOCK, blockFlags, blockSize, freeSizeBefore, setHeader } from "./header.ts";
import { copyWords, extendBuffer, heapWords, maxHeapWords } from "./heap.ts";
import {
  PARKING_LISTS,
  firstParked,
  fitParkingToHeap,
  park,
  parkedWords,
  parkingLimit,
  resetParking,
  takeParked,
} from "./parking.ts";
import { moveStartMap, resetStartMap, startMapOffset } from "./start-map.ts";

/** Blocks tile [firstBlock, blocksEnd). */
export let firstBlock = 0;
export let blocksEnd = 0;

export let grows = 0;

/** Lays out a zeroed heap as one free block. */
export function resetAllocator(): void {
  grows = 0;
  resetStartMap();
  const listsEnd = resetFreeLists(maxHeapWords);
  resetParking(listsEnd);
  // The first block is at an even offset, and its header takes the word before.
  firstBlock = listsEnd + PARKING_LISTS + 2;
  blocksEnd = startMapOffset(heapWords);
  insertFree(firstBlock, blocksEnd - firstBlock);
}

function sizeFor(words: number): number {
  return words < MIN_BLOCK ? MIN_BLOCK : (words + 2) & ~1;
}

/** The size that the last free block would have in a heap of `words`. */
function tailAt(words: number): number {
  return freeSizeBefore(blocksEnd) + startMapOffset(words) - blocksEnd;
}

/** Merges every parked block into the free lists. */
export function emptyParking(): void {
  for (let list = 0; list < PARKING_LISTS && parkedWords !== 0; list++) {
    for (let v = firstParked(list); v !== 0; v = firstParked(list)) {
      if (takeParked(blockSize(v)) !== v)
        fail("CORRUPT", `a freed block was written to, near ${v}`);
      freeSpan(v);
    }
  }
}

/** Whether allocating `words` would stay within maxBytes. */
export function hasRoom(words: number): boolean {
  if (words >= maxHeapWords - 2) return false;
  const size = sizeFor(words);
  if (tailAt(maxHeapWords) >= size || findFree(size) !== 0) return true;
  if (parkedWords === 0) return false;
  emptyParking();
  return hasRoom(words);
}

/** In audit mode, says who holds the heap, as a clause for the error. */
let describeHolders: (() => string) | null = null;

export function explainShortageWith(describe: typeof describeHolders): void {
  describeHolders = describe;
}

export function outOfMemory(
  words: number,
  limit: string = `maxBytes is ${maxHeapWords * 4}`,
): never {
  const room = `the heap has ${(freeWords + parkedWords) * 4} free of ${heapWords * 4}`;
  return fail(
    "OUT_OF_MEMORY",
    `no room for ${words * 4} bytes: ${room}, and ${limit}${describeHolders?.() ?? ""}`,
  );
}

/** Grows the heap to `words`, if the engine allows. */
export function growTo(words: number): boolean {
  const oldWords = heapWords;
  if (!extendBuffer(words)) return false;
  grows++;
  moveStartMap(oldWords);
  fitParkingToHeap();
  const added = blocksEnd;
  const end = startMapOffset(words);
  // The last step up to maxBytes can be too small to make a block by itself.
  if (freeSizeBefore(added) + end - added >= MIN_BLOCK && end > added) {
    blocksEnd = end;
    setHeader(added, end - added, blockFlags(added));
    freeSpan(added);
  }
  return true;
}

const GROWTH_STEP = 1024;

/** Returns the last free block, made big enough. Growing by a quarter keeps slack and copying small. */
function growFor(words: number): number {
  if (!hasRoom(words)) outOfMemory(words);
  const missing = sizeFor(words) - freeSizeBefore(blocksEnd);
  if (missing > 0) {
    const least = Math.min((heapWords + missing + (missing >> 5) + GROWTH_STEP) & ~1, maxHeapWords);
    const usual = Math.min((heapWords + (heapWords >> 2)) & -GROWTH_STEP, maxHeapWords);
    if (!(usual > least && growTo(usual)) && !growTo(least))
      outOfMemory(words, "the engine refused more");
  }
  return blocksEnd - freeSizeBefore(blocksEnd);
}

/** Runs before each allocation while set. Tests force growth and failure with it. */
let beforeAllocation: ((words: number) => void) | null = null;

export function interceptAllocations(hook: ((words: number) => void) | null): void {
  beforeAllocation = hook;
}

/** Cuts a block from the free lists. */
function carve(words: number): number {
  const size = sizeFor(words);
  let v = words < heapWords - 2 ? findFree(size) : 0;
  if (v === 0 && parkedWords !== 0) {
    emptyParking();
    return carve(words);
  }
  v ||= growFor(words);
  const available = blockSize(v);
  removeFree(v, available);
  if (available - size >= MIN_BLOCK) {
    setHeader(v, size, 0);
    insertFree(v + size, available - size);
  } else {
    setHeader(v, available, 0);
  }
  return v;
}

export function allocateSpan(words: number): number {
  if (beforeAllocation !== null) beforeAllocation(words);
  return (words < parkedWords ? takeParked(sizeFor(words)) : 0) || carve(words);
}

export function freeSpan(v: number): void {
  const next = v + blockSize(v);
  const before = freeSizeBefore(v);
  const after = blockFlags(next) & FREE ? blockSize(next) : 0;
  if (after !== 0) removeFree(next, after);
  if (before !== 0) {
    removeFree(v - before, before);
    setHeader(v, 0, 0);
  }
  insertFree(v - before, next + after - v + before);
}

/** Frees a span, whose flags of use are clear, or parks it for the next request of its size. */
export function recycleSpan(v: number, size: number): void {
  if (parkedWords + size <= parkingLimit) {
    park(v, size);
  } else {
    if (2 * size < parkingLimit) emptyParking();
    freeSpan(v);
  }
}

/** Gives back what a span has beyond `words`, if that is enough to make a block. Cannot fail. */
export function shrinkSpan(v: number, words: number): void {
  const size = sizeFor(words);
  const spare = blockSize(v) - size;
  if (spare < MIN_BLOCK) return;
  setHeader(v, size, blockFlags(v));
  setHeader(v + size, spare, 0);
  freeSpan(v + size);
}

/** Moves one of the arena's own spans to the start of any free block just before it, and returns where it now is. */
export function slideSpanDown(v: number): number {
  const gap = freeSizeBefore(v);
  if (gap === 0) return v;
  const size = blockSize(v);
  const to = v - gap;
  removeFree(to, gap);
  copyWords(to, v, size - 1);
  setHeader(to, size, 0);
  setHeader(to + size, gap, 0);
  freeSpan(to + size);
  return to;
}
