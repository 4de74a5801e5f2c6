// The heap's figures in one line.

import { counters } from "../arena/blocks.ts";
import { freeWords } from "../arena/free-lists.ts";
import { FREE, blockFlags, blockSize } from "../arena/header.ts";
import { heapWords } from "../arena/heap.ts";
import { scratchBase } from "../arena/scratch.ts";
import { forEachBlock } from "./walk.ts";

/** The four parts add up to the heap. */
export function heapSummary(): string {
  let largest = 0;
  // The walk merges the parked blocks, so after it freeWords counts all that is free.
  forEachBlock((v, size) => {
    if (blockFlags(v) & FREE) largest = Math.max(largest, size);
  });
  const { usedWords, peakWords } = counters;
  const scratch = blockSize(scratchBase);
  const tables = heapWords - usedWords - freeWords - scratch;
  const fragmentation = freeWords === 0 ? 0 : 100 * (1 - largest / freeWords);
  return (
    `heap ${heapWords * 4} bytes: ${usedWords * 4} used + ${freeWords * 4} free + ${scratch * 4} scratch + ` +
    `${tables * 4} tables; peak ${peakWords * 4}, largest free block ${largest * 4}, ` +
    `fragmentation ${fragmentation.toFixed(1)}%`
  );
}
