// Making the heap, which waits for the first call so that importing the package creates nothing.

import { resetAllocator } from "../arena/allocator.ts";
import { type BlockWatcher, resetBlocks } from "../arena/blocks.ts";
import { fail, nameOperation } from "../arena/errors.ts";
import { PAGE_BYTES, adoptBuffer, heapWords } from "../arena/heap.ts";
import { resetScratch } from "../arena/scratch.ts";
import { simdLoader, useKernels } from "../kernels/active.ts";
import type { KernelName } from "../kernels/interface/index.ts";
import { portableKernels } from "../kernels/portable/index.ts";
import { resetThresholds } from "../natural/thresholds.ts";
import { type RecordWatcher, resetRecords } from "./records.ts";

export const DEFAULT_INITIAL_BYTES = 0x20000;
export const DEFAULT_MAX_BYTES = 0x40000000;

function wordsIn(bytes: number): number {
  return (bytes >>> 3) * 2;
}

/** Replaces the buffer with a zeroed one, and the kernels with its own. A failure changes nothing. */
export function openHeap(
  wanted: KernelName | "auto",
  initialBytes: number,
  maxBytes: number,
  buffer?: ArrayBuffer,
  wasmModule?: object,
  mayFuse: boolean = true,
): void {
  let simd = null;
  if (wanted !== "portable" && simdLoader !== null) {
    try {
      simd = simdLoader(Math.ceil(initialBytes / PAGE_BYTES), wasmModule, mayFuse);
    } catch (cause) {
      if (wanted === "simd")
        fail("ARGUMENT", `the SIMD kernels cannot start here (${String(cause)})`);
    }
  }
  try {
    buffer = simd?.memory.buffer ?? buffer ?? new ArrayBuffer(initialBytes);
  } catch {
    fail("OUT_OF_MEMORY", `the engine refused a heap of ${initialBytes} bytes`);
  }
  adoptBuffer(buffer, simd?.memory ?? null, wordsIn(initialBytes), wordsIn(maxBytes));
  useKernels(simd?.kernels ?? portableKernels);
}

/** Lays out a zeroed heap. */
export function formatHeap(
  watcher: (BlockWatcher & RecordWatcher) | null,
  generation: number,
): void {
  resetAllocator();
  resetBlocks(watcher);
  resetRecords(watcher, generation);
  resetScratch();
  resetThresholds();
}

function startDefaultHeap(): void {
  openHeap("auto", DEFAULT_INITIAL_BYTES, DEFAULT_MAX_BYTES);
  formatHeap(null, 1);
}

/** The first statement of every public function. */
export function enter(name: string): void {
  nameOperation(name);
  if (heapWords === 0) startDefaultHeap();
}
