// Making the heap, which waits for the first call so that importing the package creates nothing.

import { resetAllocator } from "../arena/allocator.ts";
import { resetBlocks } from "../arena/blocks.ts";
import { fail, nameOperation, onFailure, outerOperation } from "../arena/errors.ts";
import { adoptBuffer, exchangeBuffer, hasHeap, heapWords, ints, wipeWith } from "../arena/heap.ts";
import { resetScratch, yieldScratch } from "../arena/scratch.ts";
import { copyStartMap } from "../arena/start-map.ts";
import { kernels, simdLoader, useKernels } from "../kernels/active.ts";
import type { KernelName, Kernels } from "../kernels/interface/index.ts";
import { portableKernels } from "../kernels/portable/index.ts";
import { resetThresholds } from "../natural/thresholds.ts";
import { resetContexts } from "./context-table.ts";
import { ownerCount, resetOwners } from "./owners.ts";
import { recordWatcher, resetRecords } from "./records.ts";
import { abandonWork, swapReserved } from "./results.ts";
import { resetTables, settleTables, trimTables } from "./tables.ts";

export const DEFAULT_INITIAL_BYTES = 0x20000;
export const DEFAULT_MAX_BYTES = 0x40000000;

function wordsIn(bytes: number): number {
  return (bytes >>> 3) * 2;
}

/** The module that the program gave for the present heap, if it did. */
let givenModule: object | undefined;

function chooseKernels(chosen: Kernels): void {
  useKernels(chosen);
  wipeWith(chosen.zero);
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
  const simd =
    wanted === "portable" || simdLoader === null
      ? null
      : simdLoader(initialBytes, wasmModule, mayFuse, wanted === "simd");
  try {
    buffer = simd?.memory.buffer ?? buffer ?? new ArrayBuffer(initialBytes);
  } catch (cause) {
    fail("OUT_OF_MEMORY", `the engine refused a heap of ${initialBytes} bytes (${String(cause)})`);
  }
  adoptBuffer(buffer, simd?.memory ?? null, wordsIn(initialBytes), wordsIn(maxBytes));
  chooseKernels(simd?.kernels ?? portableKernels);
  givenModule = wasmModule;
}

/**
 * Moves a heap whose blocks end at `end` into a new buffer of `words`, and wipes the old one. A WebAssembly memory
 * cannot shrink, so the same kernels start again on a new one. If the engine refuses, nothing changes.
 */
export function moveToSmallerBuffer(words: number, end: number): void {
  const isSimd = kernels.name === "simd";
  const simd = isSimd ? simdLoader?.(words * 4, givenModule, kernels.fused, false) : null;
  if (isSimd && simd?.kernels.fused !== kernels.fused) return;
  let old: Int32Array;
  try {
    old = exchangeBuffer(
      simd?.memory.buffer ?? new ArrayBuffer(words * 4),
      simd?.memory ?? null,
      words,
    );
  } catch {
    return;
  }
  ints.set(old.subarray(0, end));
  copyStartMap(old);
  for (let i = 0; i < old.length; i++) old[i] = 0;
  if (simd) chooseKernels(simd.kernels);
}

export let heapsMade = 0;

/** Lays out a zeroed heap. */
export function formatHeap(): void {
  heapsMade++;
  resetTables();
  resetAllocator({ settleTables, trimTables, yieldScratch });
  resetBlocks();
  resetRecords();
  resetContexts();
  if (ownerCount !== 0) resetOwners();
  resetScratch();
  resetThresholds();
  swapReserved(0);
  onFailure(abandonWork);
}

/** Makes the default heap on the first call, and explains a heap that has been taken away. */
export function supplyHeap(): void {
  if (heapWords !== 0) {
    fail(
      "ARGUMENT",
      "the heap's buffer is gone: it was transferred or shrunk; mparena_init makes a new heap",
    );
  }
  openHeap("auto", DEFAULT_INITIAL_BYTES, DEFAULT_MAX_BYTES);
  formatHeap();
}

/** `enter` for a function that makes, copies and releases nothing, so that audit mode need not note its caller. */
export function enterToRead(name: string): void {
  nameOperation(name);
  if (!hasHeap()) supplyHeap();
}

/**
 * Starts a public function. It is called by that function itself, since audit mode finds the caller by
 * counting frames, and after only the reading of the caller's objects, whose getters may use the library.
 */
export function enter(name: string): void {
  nameOperation(name);
  if (!hasHeap()) supplyHeap();
  if (recordWatcher !== null && outerOperation === "") recordWatcher.entered();
}
