// From handles to records.
//
// Handles are counted out one after another, round a ring of about 2^30 numbers, from a random start.
// A table holds each live handle's record at `handle & handleMask`, and the count skips any number whose
// slot is taken. At most 7/8 of the slots are, so a lap takes over 10^8 allocations.

import { allocateSpan, freeSpan } from "../arena/allocator.ts";
import { ints, zeroWords } from "../arena/heap.ts";
import { CONSTANT_VALUES } from "./constants.ts";
import { HANDLE, handleOf } from "./fields.ts";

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

/**
 * A slot holds a record's offset in bytes, 0 if it is empty, or minus a retired handle. Word 0 of the heap is
 * always 0.
 */
export let handleTable = 0;
export let handleMask = 0;

/** How many integers may be live before the table must double. */
export let handleRoom = 0;

/** The number that the count last reached. */
let lastHandle = 0;
let laps = 0;

/** Where the count stood when the first heap was made, and when the present one was. */
let firstHeapAt = 0;
let thisHeapAt = 0;

function countSoFar(): number {
  return laps * RING + lastHandle;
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
  const reached = lastHandle - LEAST_HANDLE + count;
  laps += Math.floor(reached / RING);
  lastHandle = (LEAST_HANDLE + (reached % RING)) | 0;
}

function slotOf(handle: number): number {
  return handleTable + (handle & handleMask);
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
  if (lastHandle === 0) firstHeapAt = lastHandle = randomStart();
  thisHeapAt = countSoFar();
  useNewTable(FIRST_TABLE_SLOTS);
  // The constants and the stand-in take slots too.
  handleRoom = FIRST_TABLE_SLOTS - (FIRST_TABLE_SLOTS >> 3) - CONSTANT_VALUES.length - 1;
  ints[handleTable] = placeholder << 2;
}

export function doubleHandleTable(): void {
  const old = handleTable;
  const slots = handleMask + 1;
  useNewTable(2 * slots);
  handleRoom += slots - (slots >> 3);
  for (let slot = 0; slot < slots; slot++) {
    const entry = ints[old + slot];
    const handle = slot === 0 ? 0 : entry < 0 ? -entry : handleOf(entry >> 2);
    if (entry !== 0) ints[slotOf(handle)] = entry;
  }
  zeroWords(old, slots);
  freeSpan(old);
}

/** Gives a record this handle, whose slot is empty. */
export function bindHandle(record: number, handle: number): void {
  ints[slotOf(handle)] = record << 2;
  ints[record + HANDLE] = handle;
}

/** The next number whose slot is empty. There must be room for it. */
export function nextFreeHandle(): number {
  for (let handle = lastHandle; ;) {
    if (handle !== HANDLE_LIMIT - 1) {
      handle++;
    } else {
      handle = LEAST_HANDLE;
      laps++;
    }
    const slot = slotOf(handle);
    const entry = ints[slot];
    if (entry === 0) return (lastHandle = handle);
    if (entry === -handle) {
      ints[slot] = 0;
      handleRoom++;
    }
  }
}

export function unbindHandle(handle: number): void {
  // Where the count must wrap first, this distance includes the numbers that are no handles.
  const retiring =
    ((handle - lastHandle - 1) & (HANDLE_LIMIT - 1)) < RETIRING_DISTANCE + LEAST_HANDLE;
  ints[slotOf(handle)] = retiring ? -handle : 0;
  if (retiring) handleRoom--;
}

/**
 * The record in m's slot, which is m's own if it has that handle. The shift sends a retired handle past the
 * end of any heap, and shows the engine that adding a field's offset cannot overflow.
 */
export function recordInSlot(m: number): number {
  return ints[handleTable + (m & handleMask)] >>> 2;
}

/** The record that a live handle names, or 0 for any other value. */
export function findRecord(m: unknown): number {
  const record = typeof m === "number" ? recordInSlot(m) : 0;
  return handleOf(record) === m ? record : 0;
}

/** Whether some heap could have issued this value as a handle. */
export function looksLikeHandle(m: unknown): m is number {
  return typeof m === "number" && (m & (HANDLE_LIMIT - 1)) === m && m >= LEAST_HANDLE;
}

/** Which heap's count passed this number last: the present one, one that it replaced, or neither. */
export function issuerOf(handle: number): "this" | "earlier" | "other" {
  const passedAt = countSoFar() - ((lastHandle - handle + RING) % RING);
  return passedAt > thisHeapAt ? "this" : passedAt > firstHeapAt ? "earlier" : "other";
}
