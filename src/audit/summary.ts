// The heap's figures in words.

import { counters } from "../arena/blocks.ts";
import { freeWords } from "../arena/free-lists.ts";
import { FREE, blockFlags, blockSize } from "../arena/header.ts";
import { heapWords } from "../arena/heap.ts";
import { scratchBase } from "../arena/scratch.ts";
import { surveyHeap } from "../records/survey.ts";
import { forEachBlock } from "./walk.ts";

/** The walk merges the parked blocks, so after it freeWords counts all that is free. */
function largestFree(): number {
  let largest = 0;
  forEachBlock((v, size) => {
    if (blockFlags(v) & FREE) largest = Math.max(largest, size);
  });
  return largest;
}

function scratchWords(): number {
  return scratchBase === 0 ? 0 : blockSize(scratchBase);
}

/** The four parts add up to the heap. */
export function heapSummary(): string {
  const largest = largestFree();
  const { usedWords, peakWords } = counters;
  const scratch = scratchWords();
  const tables = heapWords - usedWords - freeWords - scratch;
  const fragmentation = freeWords === 0 ? 0 : 100 * (1 - largest / freeWords);
  return (
    `heap ${heapWords * 4} bytes: ${usedWords * 4} used + ${freeWords * 4} free + ${scratch * 4} scratch + ` +
    `${tables * 4} tables; peak ${peakWords * 4}, largest free block ${largest * 4}, ` +
    `fragmentation ${fragmentation.toFixed(1)}%`
  );
}

/** Results leave a few spare words in any heap. */
const NOTABLE_WORDS = 32;

/** A line on what compaction would recover and what it cannot move, or none if that is next to nothing. */
export function compactionSummary(): string[] {
  const largest = largestFree();
  const { spare, spareTables, pinned, tail, largestGap } = surveyHeap();
  if (pinned === 0 && spare + spareTables + freeWords - largest < NOTABLE_WORDS) return [];
  return [
    `compacting would recover ${(spare + spareTables) * 4} bytes (${spare * 4} spare in integers + ` +
      `${spareTables * 4} spare in tables), and leave ${Math.max(tail, largestGap) * 4} free in one block; ` +
      `${pinned * 4} are pinned`,
  ];
}
