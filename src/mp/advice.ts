// Whether OUT_OF_MEMORY should advise compacting.

import { adviseCompactingWith, blocksEnd, tailAt } from "../arena/allocator.ts";
import { counters } from "../arena/blocks.ts";
import { promoteLargestFree } from "../arena/free-lists.ts";
import { startMapOffset } from "../arena/start-map.ts";
import { heapsMade } from "../records/startup.ts";
import { surveyHeap } from "../records/survey.ts";
import { churn } from "../records/tables.ts";

/** A heap with more blocks than this is surveyed again only once about one in 64 has changed. */
const ALWAYS_SURVEYED = 1000;

/** How much larger compacting would make the largest block, and the heap and `churn` up to which that is believed. */
let gain = 0;
let surveyedHeap = 0;
let surveyAgainAt = 0;

function compactingHelps(words: number, limit: number): boolean {
  const largest = Math.max(promoteLargestFree(), tailAt(limit));
  if (
    counters.liveBlocks <= ALWAYS_SURVEYED ||
    surveyedHeap !== heapsMade ||
    churn() >= surveyAgainAt
  ) {
    const { tail, largestGap, holes, spare, spareTables } = surveyHeap();
    const afterwards = Math.max(largestGap, tail + startMapOffset(limit) - blocksEnd);
    // Holes that the failing call has made do not count. It would make them again, and a program that took the
    // advice would never stop.
    gain = Math.min(afterwards - largest, holes + spare + spareTables);
    surveyedHeap = heapsMade;
    surveyAgainAt = churn() + (counters.liveBlocks >> 6);
  }
  return gain > 0 && largest + gain > words;
}

/** For when the heap has been compacted. */
export function forgetAdvice(): void {
  surveyedHeap = 0;
}

/**
 * Has errors advise calling `compact`, and returns it. A bundler drops this call along with `mparena_compact`, so a
 * program that cannot compact carries none of this code.
 */
export function advised(compact: () => void): () => void {
  adviseCompactingWith(compactingHelps);
  return compact;
}
