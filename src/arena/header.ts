// The heap's layout, and the only code that touches header bits.
//
//   | list heads | block | block | ... | end header | start map |
//
// A block is known by v, the even offset of its first word. Its size is even and counts its header.
//
//   in use:  | header | v: size - 1 words                          |
//   free:    | header | next free | previous free | ...     | size |
//
// A header is size * 8 plus the flags below. The end header has size 0 and is never free.

import { ints } from "./heap.ts";

export const FREE = 1;
/** The block before is free, so the word before this header holds its size. */
export const AFTER_FREE = 2;
/** Zeroed when freed. */
export const BURNT = 4;
/** Came from mpalloc. */
export const RAW = 8;
const FLAG_MASK = 15;

export const NEXT_FREE = 0;
export const PREVIOUS_FREE = 1;
export const MIN_BLOCK = 4;

export function blockSize(v: number): number {
  return (ints[v - 1] >>> 4) << 1;
}

export function blockFlags(v: number): number {
  return ints[v - 1] & FLAG_MASK;
}

export function setHeader(v: number, size: number, flags: number): void {
  ints[v - 1] = (size << 3) | flags;
}

export function setBlockFlag(v: number, flag: number): void {
  ints[v - 1] |= flag;
}

export function clearBlockFlag(v: number, flag: number): void {
  ints[v - 1] &= ~flag;
}

/** The size of the free block before v, or 0 if that block is in use. */
export function freeSizeBefore(v: number): number {
  return blockFlags(v) & AFTER_FREE ? ints[v - 2] : 0;
}
