// Choosing, replacing and measuring the heap.

import { grows } from "../arena/allocator.ts";
import { counters } from "../arena/blocks.ts";
import { badArgument, checkInteger, fail, nameOperation } from "../arena/errors.ts";
import { freeWords } from "../arena/free-lists.ts";
import { heapWords, ints, zeroWords } from "../arena/heap.ts";
import { kernels, simdLoader } from "../kernels/active.ts";
import type { KernelName } from "../kernels/interface.ts";
import { liveContexts } from "../mp/contexts.ts";
import { liveRecords, nextFirstGeneration } from "../mp/records.ts";
import {
  DEFAULT_INITIAL_BYTES,
  DEFAULT_MAX_BYTES,
  enter,
  formatHeap,
  openHeap,
} from "../mp/startup.ts";
import { activeSanitizer, createSanitizer } from "./sanitizer.ts";

/** What `mparena_init` takes. */
export interface ArenaOptions {
  /** The heap's first size, at least 4 KiB. The default is 128 KiB, or maxBytes if that is less. */
  initialBytes?: number;
  /** The size that the heap may grow to, at most 2 GiB. The default is 1 GiB. */
  maxBytes?: number;
  /** A fixed heap of the caller's, which is zeroed. It implies the portable kernels. */
  buffer?: ArrayBuffer;
  /** `"auto"`, the default, takes SIMD wherever it starts; `"portable"` never touches WebAssembly. */
  kernels?: "auto" | KernelName;
  /** A `WebAssembly.Module` of `catacomb-mp/kernels.wasm`, for hosts that compile nothing at run time. */
  wasmModule?: object;
  /** Turns on the sanitizer. */
  audit?: boolean;
}

const OPTION_NAMES = ["initialBytes", "maxBytes", "buffer", "kernels", "wasmModule", "audit"];
const MIN_BYTES = 4096;
const MAX_BYTES = 0x80000000;

function checkOptions(options: ArenaOptions): void {
  if (typeof options !== "object" || options === null) badArgument("options", "an object", options);
  Object.keys(options).forEach((name) => {
    if (OPTION_NAMES.indexOf(name) < 0)
      fail("ARGUMENT", `options has no "${name}"; it has ${OPTION_NAMES.join(", ")}`);
  });
  const { buffer, kernels: wanted = "auto", wasmModule, audit = false } = options;
  if (["auto", "simd", "portable"].indexOf(wanted) < 0)
    badArgument("kernels", '"auto", "simd" or "portable"', wanted);
  if (typeof audit !== "boolean") badArgument("audit", "true or false", audit);
  if (wasmModule !== undefined && tagOf(wasmModule) !== "[object WebAssembly.Module]") {
    badArgument("wasmModule", "a WebAssembly.Module", wasmModule);
  }
  if (simdLoader === null && (wanted === "simd" || wasmModule !== undefined)) {
    fail("ARGUMENT", 'this build has only the portable kernels; import "catacomb-mp" for SIMD');
  }
  if (buffer === undefined) return;
  if (tagOf(buffer) !== "[object ArrayBuffer]") badArgument("buffer", "an ArrayBuffer", buffer);
  checkInteger(buffer.byteLength, "buffer's length", MIN_BYTES, MAX_BYTES);
  if (wanted === "simd" || (wasmModule ?? options.initialBytes ?? options.maxBytes) !== undefined) {
    fail(
      "ARGUMENT",
      "a buffer has a fixed size and runs the portable kernels, so it goes with no size or SIMD option",
    );
  }
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/**
 * Replaces the heap, wiping the old one. Without this call, the first use makes a heap with the defaults.
 * @throws `LEAK` if anything is live; `ARGUMENT` for a bad option, or `"simd"` where it cannot start.
 */
export function mparena_init(options: ArenaOptions = {}): void {
  nameOperation("mparena_init");
  checkOptions(options);
  const { buffer, wasmModule } = options;
  const maxBytes = buffer?.byteLength ?? options.maxBytes ?? DEFAULT_MAX_BYTES;
  checkInteger(maxBytes, "maxBytes", MIN_BYTES, MAX_BYTES);
  const initialBytes =
    buffer?.byteLength ?? options.initialBytes ?? Math.min(DEFAULT_INITIAL_BYTES, maxBytes);
  checkInteger(initialBytes, "initialBytes", MIN_BYTES, maxBytes);
  if (liveRecords + counters.liveBlocks + liveContexts.length !== 0) {
    fail(
      "LEAK",
      "the heap is still in use; mparena_report() lists what is live, and mparena_reset() frees it",
    );
  }

  const generation = nextFirstGeneration();
  openHeap(
    buffer ? "portable" : (options.kernels ?? "auto"),
    initialBytes,
    maxBytes,
    buffer,
    wasmModule,
  );
  if (buffer) zeroWords(0, heapWords);
  formatHeap(options.audit ? createSanitizer() : null, generation);
}

/** Wipes and frees everything, and zeroes the counters. Old handles and contexts are dead; constants live on. */
export function mparena_reset(): void {
  enter("mparena_reset");
  const generation = nextFirstGeneration();
  liveContexts.length = 0;
  zeroWords(0, heapWords);
  formatHeap(activeSanitizer() && createSanitizer(), generation);
}

/** What `mparena_stats` gives. Constants and the arena's own tables are neither used nor live. */
export interface ArenaStats {
  kernels: KernelName;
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
