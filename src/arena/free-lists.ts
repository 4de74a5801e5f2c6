// Free blocks in segregated lists, as in TLSF: a level for each power of two, split into 16 classes,
// with a bit for each list that is not empty. Every operation takes constant time.

import {
  AFTER_FREE,
  FREE,
  NEXT_FREE,
  PREVIOUS_FREE,
  blockSize,
  clearBlockFlag,
  setBlockFlag,
  setHeader,
} from "./header.ts";
import { ints, maxHeapWords, zeroWords } from "./heap.ts";

// The table at the start of the heap. Word 0 is always 0, and word 1 is the mask of levels. No block is small enough
// for those two classes, so each list's head is at the number of its class. A mask of classes for each level follows.
const LEVEL_MASK = 1;
let classMasks = 0;

export let freeWords = 0;

/** Sizes up to 64 words have a class each; above, a class spans a sixteenth of its level. */
export function sizeClass(size: number): number {
  const shift = 27 - Math.clz32(size | 32);
  return (size >> shift) + ((shift - 1) << 4);
}

/** Forgets every list. Returns the words that the table takes. */
export function resetFreeLists(): number {
  classMasks = sizeClass(maxHeapWords) + 1;
  const words = (classMasks + (classMasks >> 4) + 2) & ~1;
  zeroWords(0, words);
  freeWords = 0;
  return words;
}

export function listHead(index: number): number {
  return ints[index];
}

/** Makes `size` words at v a free block. The block before it must be in use. */
export function insertFree(v: number, size: number): void {
  const heap = ints;
  const index = sizeClass(size);
  const head = heap[index];
  setHeader(v, size, FREE);
  heap[v + NEXT_FREE] = head;
  heap[v + PREVIOUS_FREE] = 0;
  heap[v + size - 2] = size;
  setBlockFlag(v + size, AFTER_FREE);
  if (head !== 0) heap[head + PREVIOUS_FREE] = v;
  heap[index] = v;
  heap[classMasks + (index >> 4)] |= 1 << (index & 15);
  heap[LEVEL_MASK] |= 1 << (index >> 4);
  freeWords += size;
}

/** Unlists a free block and erases its bookkeeping, so that no trace of old sizes lingers. */
export function removeFree(v: number, size: number): void {
  const heap = ints;
  const next = heap[v + NEXT_FREE];
  const previous = heap[v + PREVIOUS_FREE];
  if (next !== 0) heap[next + PREVIOUS_FREE] = previous;
  if (previous !== 0) {
    heap[previous + NEXT_FREE] = next;
  } else {
    const index = sizeClass(size);
    heap[index] = next;
    if (next === 0 && (heap[classMasks + (index >> 4)] &= ~(1 << (index & 15))) === 0) {
      heap[LEVEL_MASK] &= ~(1 << (index >> 4));
    }
  }
  setHeader(v, 0, 0);
  heap[v + NEXT_FREE] = heap[v + PREVIOUS_FREE] = heap[v + size - 2] = 0;
  clearBlockFlag(v + size, AFTER_FREE);
  freeWords -= size;
}

function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** The first class from `index` up whose list is marked as not empty, or -1. */
export function occupiedClassFrom(index: number): number {
  let level = index >> 4;
  let classes = ints[classMasks + level] & (-1 << (index & 15));
  if (classes === 0) {
    const levels = ints[LEVEL_MASK] & (-2 << level);
    if (levels === 0) return -1;
    level = lowestBit(levels);
    classes = ints[classMasks + level];
  }
  return (level << 4) + lowestBit(classes);
}

/** A free block of at least `size` words, or 0. The size must not exceed the heap's maximum. */
export function findFree(size: number): number {
  const index = sizeClass(size);
  const head = listHead(index);
  if (head !== 0 && blockSize(head) >= size) return head;
  const larger = occupiedClassFrom(index + 1);
  return larger < 0 ? 0 : listHead(larger);
}

/** How many blocks of the largest class are compared. They differ by at most a sixteenth. */
const BLOCKS_COMPARED = 64;

/** The size of the largest free block, or 0. It goes to the head of its list, where `findFree` looks. */
export function promoteLargestFree(): number {
  if (freeWords === 0) return 0;
  const level = 31 - Math.clz32(ints[LEVEL_MASK]);
  let largest = listHead((level << 4) + 31 - Math.clz32(ints[classMasks + level]));
  for (let v = largest, i = 0; v !== 0 && i < BLOCKS_COMPARED; v = ints[v + NEXT_FREE], i++)
    if (blockSize(v) > blockSize(largest)) largest = v;
  const size = blockSize(largest);
  removeFree(largest, size);
  insertFree(largest, size);
  return size;
}
