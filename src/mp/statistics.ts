// Measuring the heap, and looking into it.

import { grows } from "../arena/allocator.ts";
import { counters } from "../arena/blocks.ts";
import { badArgument } from "../arena/errors.ts";
import { freeWords } from "../arena/free-lists.ts";
import { heapWords, ints } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import type { KernelName } from "../kernels/interface/index.ts";
import { liveRecords } from "../records/records.ts";
import { enter } from "../records/startup.ts";

/** What `mparena_stats` gives. Constants and the arena's own tables are neither used nor live. */
export interface ArenaStats {
  kernels: KernelName;
  /** Whether the SIMD kernels are those with fused multiply-add. */
  fused: boolean;
  heapBytes: number;
  /** Live blocks with their headers, and live records. */
  usedBytes: number;
  /** The most that has been used, counting scratch beyond its fixed base. */
  peakBytes: number;
  freeBytes: number;
  /** Integers and views, those of contexts included. */
  liveIntegers: number;
  /** The blocks of integers, and raw blocks. */
  liveBlocks: number;
  burntBlocks: number;
  allocs: number;
  frees: number;
  grows: number;
}

/** The heap's counters, in constant time. They are written to `into`, if given, which makes no garbage. */
export function mparena_stats(into: Partial<ArenaStats> = {}): ArenaStats {
  enter("mparena_stats");
  if (typeof into !== "object" || into === null) badArgument("into", "an object", into);
  into.kernels = kernels.name;
  into.fused = kernels.fused;
  into.heapBytes = heapWords * 4;
  into.usedBytes = counters.usedWords * 4;
  into.peakBytes = counters.peakWords * 4;
  into.freeBytes = freeWords * 4;
  into.liveIntegers = liveRecords;
  into.liveBlocks = counters.liveBlocks;
  into.burntBlocks = counters.burntBlocks;
  into.allocs = counters.allocs;
  into.frees = counters.allocs - counters.liveBlocks;
  into.grows = grows;
  return into as ArenaStats;
}

let lastWords: { words: Uint32Array; of: Int32Array } | null = null;

/** The whole heap, indexed by pointers. It is good until the heap next grows or is replaced. */
export function mparena_words(): Uint32Array {
  enter("mparena_words");
  if (lastWords?.of !== ints)
    lastWords = { words: new Uint32Array(ints.buffer, 0, heapWords), of: ints };
  return lastWords.words;
}
