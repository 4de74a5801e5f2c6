// Visiting everything in the heap.

import { blocksEnd, firstBlock } from "../arena/allocator.ts";
import { fail } from "../arena/errors.ts";
import { MIN_BLOCK, blockSize } from "../arena/header.ts";
import { ints } from "../arena/heap.ts";
import { CONSTANT_VALUES } from "../records/constants.ts";
import { HANDLE, recordInSlot, slotCount } from "../records/records.ts";

/** Visits every block in address order, free ones and tables too. */
export function forEachBlock(visit: (v: number, size: number) => void): void {
  for (let v = firstBlock; v < blocksEnd; v += blockSize(v)) {
    if (blockSize(v) < MIN_BLOCK || v + blockSize(v) > blocksEnd) {
      fail(
        "CORRUPT",
        `the header at ${v - 1} has been overwritten, perhaps from the block before it`,
      );
    }
    visit(v, blockSize(v));
  }
}

/** Visits the records of live integers and views, but not of constants. */
export function forEachRecord(visit: (record: number, slot: number) => void): void {
  for (let slot = CONSTANT_VALUES.length; slot < slotCount; slot++) {
    if (ints[recordInSlot(slot) + HANDLE] >= 0) visit(recordInSlot(slot), slot);
  }
}
