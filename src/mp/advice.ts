// Whether OUT_OF_MEMORY should advise compacting.

import { adviseCompactingWith, blocksEnd, tailAt } from "../arena/allocator.ts";
import { counters } from "../arena/blocks.ts";
import { freeWords, promoteLargestFree } from "../arena/free-lists.ts";
import { heapWords } from "../arena/heap.ts";
import { startMapOffset } from "../arena/start-map.ts";
import { liveRecords } from "../records/records.ts";
import { heapsMade } from "../records/startup.ts";
import { surveyHeap } from "../records/survey.ts";
import { MOST_RESERVED, churn } from "../records/tables.ts";
import { temporaryCount } from "../records/temporaries.ts";

/** A heap with more blocks than this is surveyed again only once about a 256th of it has changed. */
const ALWAYS_SURVEYED = 1000;
const CHANGE_SHIFT = 8;

/** How much larger compacting would make the largest block, and the heap that this was found for. */
const last = { gain: 0, heap: 0, churn: 0, freeWords: 0 };

/** What the last compaction left: the live records, and the words that pinned blocks kept it from recovering. */
const compacted = { heap: 0, records: 0, stranded: 0 };

function isSurveyFresh(): boolean {
  return (
    counters.liveBlocks > ALWAYS_SURVEYED &&
    last.heap === heapsMade &&
    churn() - last.churn < counters.liveBlocks >> CHANGE_SHIFT &&
    Math.abs(freeWords - last.freeWords) < heapWords >> CHANGE_SHIFT
  );
}

/**
 * What the failing call has itself cut up or reserved does not count. It would do the same again, and a program that
 * took the advice would never stop.
 */
function findGain(largest: number, limit: number): number {
  const { tail, largestGap, holes, spare, spareTables } = surveyHeap(liveRecords + MOST_RESERVED);
  const asCompacted =
    compacted.heap === heapsMade &&
    compacted.records === liveRecords - temporaryCount &&
    compacted.stranded >= holes + spare;
  const afterwards = Math.max(largestGap, tail + startMapOffset(limit) - blocksEnd);
  return asCompacted ? 0 : Math.min(afterwards - largest, holes + spare + spareTables);
}

function compactingHelps(words: number, limit: number): boolean {
  const largest = Math.max(promoteLargestFree(), tailAt(limit));
  if (!isSurveyFresh()) {
    last.gain = findGain(largest, limit);
    last.heap = heapsMade;
    last.churn = churn();
    last.freeWords = freeWords;
  }
  return last.gain > 0 && largest + last.gain > words;
}

export function noteCompaction(stranded: number): void {
  last.heap = 0;
  compacted.heap = heapsMade;
  compacted.records = liveRecords;
  compacted.stranded = stranded;
}

/**
 * Has errors advise calling `compact`, and returns it. A bundler drops this call along with `mparena_compact`, so a
 * program that cannot compact carries none of this code.
 */
export function advised(compact: () => void): () => void {
  adviseCompactingWith(compactingHelps);
  return compact;
}
