// From handles to records.
//
// Handles are counted out one after another, round a ring of about 2^30 numbers, from a random start.
// A table holds each live handle's record at `handle & handleMask`, and the count skips any number whose
// slot is taken. At most 7/8 of the slots are, so a lap takes over 10^8 allocations.

import { allocateSpan, freeSpan } from "../arena/allocator.ts";
import { ints, zeroWords } from "../arena/heap.ts";
import { HANDLE } from "./fields.ts";

/** Below this, a number is an everyday one and never a handle. */
const LEAST_HANDLE = 1 << 22;
const HANDLE_LIMIT = 1 << 30;
const RING = HANDLE_LIMIT - LEAST_HANDLE;

/**
 * An integer that has outlived a lap may die just before the count comes round to its number. Within
 * this distance, which takes over 10^6 allocations, the number is retired until the count has passed it.
 */
const RETIRING_DISTANCE = 1 << 24;

const FIRST_TABLE_SLOTS = 32;

/** A slot holds a record, 0 if it is empty, or minus a retired handle. Word 0 of the heap is always 0. */
export let handleTable = 0;
export let handleMask = 0;

/** How many more slots may be taken before the table must double. */
export let spareSlots = 0;

let nextHandle = 0;
let laps = 0;

/** Where the count stood when the first heap was made, and when the present one was. */
let firstHeapAt = 0;
let thisHeapAt = 0;

function countSoFar(): number {
  return laps * RING + nextHandle;
}

function randomStart(): number {
  try {
    return LEAST_HANDLE + ((Math.floor(Math.random() * RING + Date.now()) % RING) | 0);
  } catch {
    // A hardened engine may forbid both.
    return LEAST_HANDLE;
  }
}

/** Moves the count on. Tests use it to reach the end of a lap. */
export function skipHandles(count: number): void {
  const reached = nextHandle - LEAST_HANDLE + count;
  laps += Math.floor(reached / RING);
  nextHandle = (LEAST_HANDLE + (reached % RING)) | 0;
}

function useNewTable(slots: number): void {
  handleTable = allocateSpan(slots);
  handleMask = slots - 1;
  zeroWords(handleTable, slots);
}

/**
 * Makes an empty table in a new heap. The count goes on, so the old heap's handles stay dead. Slot 0 is
 * given to `placeholder`, whose handle is not 0, so that MP_NEW is never mistaken for an empty slot's 0.
 */
export function resetHandles(placeholder: number): void {
  if (nextHandle === 0) firstHeapAt = nextHandle = randomStart();
  thisHeapAt = countSoFar();
  useNewTable(FIRST_TABLE_SLOTS);
  spareSlots = FIRST_TABLE_SLOTS - (FIRST_TABLE_SLOTS >> 3) - 1;
  ints[handleTable] = placeholder;
}

export function doubleHandleTable(): void {
  const old = handleTable;
  const slots = handleMask + 1;
  useNewTable(2 * slots);
  spareSlots += slots - (slots >> 3);
  for (let slot = 0; slot < slots; slot++) {
    const entry = ints[old + slot];
    const handle = slot === 0 ? 0 : entry < 0 ? -entry : ints[entry + HANDLE];
    if (entry !== 0) ints[handleTable + (handle & handleMask)] = entry;
  }
  zeroWords(old, slots);
  freeSpan(old);
}

/** Gives a record this handle, whose slot is empty. */
export function bindHandle(record: number, handle: number): void {
  ints[handleTable + (handle & handleMask)] = record;
  ints[record + HANDLE] = handle;
  spareSlots--;
}

/** The next number whose slot is empty. There must be a spare slot. */
export function nextFreeHandle(): number {
  for (;;) {
    const handle = nextHandle;
    if (handle === HANDLE_LIMIT - 1) skipHandles(1);
    else nextHandle++;
    const slot = handleTable + (handle & handleMask);
    if (ints[slot] === 0) return handle;
    if (ints[slot] === -handle) {
      ints[slot] = 0;
      spareSlots++;
    }
  }
}

export function unbindHandle(handle: number): void {
  const ahead = handle - nextHandle;
  const retiring = (ahead < 0 ? ahead + RING : ahead) < RETIRING_DISTANCE;
  ints[handleTable + (handle & handleMask)] = retiring ? -handle : 0;
  if (!retiring) spareSlots++;
}

/** The record that a live handle names, or 0 for any other value. */
export function findRecord(m: unknown): number {
  const record = typeof m === "number" ? ints[handleTable + (m & handleMask)] : 0;
  return ints[record + HANDLE] === m ? record : 0;
}

/** Whether some heap could have issued this value as a handle. */
export function looksLikeHandle(m: unknown): m is number {
  return typeof m === "number" && (m & (HANDLE_LIMIT - 1)) === m && m >= LEAST_HANDLE;
}

/** Which heap's count passed this number last: the present one, one that it replaced, or neither. */
export function issuerOf(handle: number): "this" | "earlier" | "other" {
  const passedAt = countSoFar() - ((nextHandle - handle + RING - 1) % RING) - 1;
  return passedAt >= thisHeapAt ? "this" : passedAt >= firstHeapAt ? "earlier" : "other";
}
