// Choosing and replacing the heap.

import { type BlockWatcher, counters } from "../arena/blocks.ts";
import { badArgument, checkInteger, fail, nameOperation } from "../arena/errors.ts";
import { heapWords, zeroWords } from "../arena/heap.ts";
import { simdLoader } from "../kernels/active.ts";
import type { KernelName } from "../kernels/interface/index.ts";
import { liveContexts } from "../records/contexts.ts";
import { type RecordWatcher, liveRecords, nextFirstGeneration } from "../records/records.ts";
import {
  DEFAULT_INITIAL_BYTES,
  DEFAULT_MAX_BYTES,
  enter,
  formatHeap,
  openHeap,
} from "../records/startup.ts";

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
  /** `false` keeps the SIMD kernels from using fused multiply-add. The default is `true`. */
  fused?: boolean;
  /** Turns on the sanitizer. */
  audit?: boolean;
}

type WatcherFactory = () => BlockWatcher & RecordWatcher;

const OPTION_NAMES = [
  "initialBytes",
  "maxBytes",
  "buffer",
  "kernels",
  "wasmModule",
  "fused",
  "audit",
];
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

/** Makes the watcher of the present heap, and of the one that mparena_reset puts in its place. */
let createWatcher: WatcherFactory | null = null;

/** mparena_init, for an entry that has this sanitizer, or none. */
export function replaceHeap(options: ArenaOptions, sanitizer: WatcherFactory | null): void {
  nameOperation("mparena_init");
  checkOptions(options);
  if (options.audit && sanitizer === null) {
    fail("ARGUMENT", 'this entry has no sanitizer; import "catacomb-mp" for audit mode');
  }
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
    options.fused,
  );
  if (buffer) zeroWords(0, heapWords);
  createWatcher = options.audit ? sanitizer : null;
  formatHeap(createWatcher && createWatcher(), generation);
}

/** The small entry's `mparena_init`, which has no audit mode. */
export function mparena_init(options: ArenaOptions = {}): void {
  replaceHeap(options, null);
}

/** Wipes and frees everything, and zeroes the counters. Old handles and contexts are dead; constants live on. */
export function mparena_reset(): void {
  enter("mparena_reset");
  const generation = nextFirstGeneration();
  liveContexts.length = 0;
  zeroWords(0, heapWords);
  formatHeap(createWatcher && createWatcher(), generation);
}
