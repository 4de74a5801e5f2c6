// From a program's pointers to the blocks that they point into.

import { blocksEnd } from "./allocator.ts";
import { blockCapacity, isBurnt } from "./blocks.ts";
import { describe, fail } from "./errors.ts";
import { heapWords } from "./heap.ts";
import { isStart, startAtOrBefore } from "./start-map.ts";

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

function badRange(v: number, vl: number, name: string): never {
  if (!isOffset(v)) checkPointer(v, name);
  if (!isOffset(vl)) checkPointer(vl, `${name}'s limit`);
  if (vl < v) fail("BAD_POINTER", `${name} is ${v}, which is above its limit, ${vl}`);
  return fail(
    "BAD_POINTER",
    `${name}'s words [${v}, ${vl}) do not lie within one live integer or raw block`,
  );
}

/**
 * The live block that holds [v, vl). An empty range may lie anywhere: it belongs to the block that it is
 * in or at the end of, or else gives 0. `name` is the base's.
 */
export function blockAround(v: number, vl: number, name: string): number {
  if (!isOffset(v) || !isOffset(vl) || vl < v) badRange(v, vl, name);
  const block = v >= blocksEnd ? 0 : isStart(v) ? v : startAtOrBefore(v);
  if (block !== 0 && vl <= block + blockCapacity(block)) return block;
  return vl === v ? 0 : badRange(v, vl, name);
}

/** Whether what blockAround gave is burnt. */
export function isBurntRange(block: number): boolean {
  return block !== 0 && isBurnt(block);
}

/** Whether words that end at vl, and that blockAround found in this block, still seem to be in it. */
export function stillHolds(block: number, vl: number): boolean {
  return isStart(block) && vl <= block + blockCapacity(block);
}
