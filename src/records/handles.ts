// From handles to records.
//
// A table holds each live handle's record at `handle & handleMask`, and the count skips any number whose slot is
// taken. At most 7/8 of the slots are, so a lap takes over 10^8 allocations.
//
// When the table shrinks, live handles may come to share a slot. That slot is then crowded: all its handles are in
// a dictionary, and it holds whichever was last looked up. Only a lookup that finds another record there, or none,
// looks any further.

import { allocateSpan } from "../arena/allocator.ts";
import { heapWords, ints, isCramped, zeroWords } from "../arena/heap.ts";
import { freeSpan, shrinkSpan, slideSpanDown } from "../arena/spans.ts";
import { CONSTANT_VALUES } from "./constants.ts";
import { HANDLE, handleOf } from "./fields.ts";
import { countToEmptySlot, noteNewHeap, retireIfNear } from "./handle-count.ts";

/**
 * The constants take 12 slots, and passing over those is much of the cost of a new handle. So a heap with room to
 * spare, as the default one has, starts with a table in which they are few.
 */
const LEAST_SLOTS = 32;
const ROOMY_SLOTS = 256;
let firstSlots = LEAST_SLOTS;

/** A slot holds a record's offset in bytes, or 0, plus this if it is crowded. Word 0 of the heap is always 0. */
const CROWDED = 1;

export let handleTable = 0;
export let handleMask = 0;

/** How many integers may be live before the table must double. */
export let handleRoom = 0;

/** The record of each handle whose slot is crowded, and how many of those each such slot has. */
let crowded: Record<number, number | undefined> = {};
let crowdSizes: Record<number, number> = {};
let crowdedCount = 0;

/** Slot 0 always holds this record, whose handle is not 0, so that MP_NEW is never mistaken for an empty slot's 0. */
let placeholder = 0;

function slotOf(handle: number): number {
  return handleTable + (handle & handleMask);
}

/** The constants and the stand-in take slots too. */
function roomIn(slots: number): number {
  return slots - (slots >> 3) - CONSTANT_VALUES.length - 1;
}

/** The slots of the smallest table that has room for this many integers. */
export function slotsFor(integers: number): number {
  let slots = firstSlots;
  while (roomIn(slots) < integers) slots *= 2;
  return slots;
}

function useTable(table: number, slots: number): void {
  handleTable = table;
  handleMask = slots - 1;
  handleRoom = roomIn(slots);
  ints[table] = placeholder << 2;
  if (crowdedCount === 0) return;
  crowded = {};
  crowdSizes = {};
  crowdedCount = 0;
}

/** Makes an empty table in a new heap. */
export function resetHandles(newRecord: number): void {
  noteNewHeap();
  placeholder = newRecord;
  firstSlots = heapWords >= 128 * ROOMY_SLOTS && !isCramped() ? ROOMY_SLOTS : LEAST_SLOTS;
  useTable(allocateSpan(firstSlots), firstSlots);
}

function forEachIn(crowd: typeof crowded, visit: (record: number) => void): void {
  const handles = Object.keys(crowd);
  for (let i = 0; i < handles.length; i++) visit(crowd[Number(handles[i])] as number);
}

function joinCrowd(record: number, slot: number): void {
  crowded[handleOf(record)] = record;
  crowdedCount++;
  crowdSizes[slot] = (crowdSizes[slot] ?? 0) + 1;
}

function insert(record: number): void {
  const slot = handleOf(record) & handleMask;
  const entry = ints[handleTable + slot];
  ints[handleTable + slot] = entry === 0 ? record << 2 : entry | CROWDED;
  if (entry === 0) return;
  if ((entry & CROWDED) === 0 && slot !== 0) joinCrowd(entry >>> 2, slot);
  joinCrowd(record, slot);
}

/** Moves every handle to a table that is either zeroed or the start of the present one, and zeroes what is left. */
function rehash(table: number, slots: number): void {
  const old = handleTable;
  const oldSlots = handleMask + 1;
  const oldCrowded = crowdedCount === 0 ? null : crowded;
  useTable(table, slots);
  for (let slot = 1; slot < oldSlots; slot++) {
    const entry = ints[old + slot];
    ints[old + slot] = 0;
    if (entry !== 0 && (entry & CROWDED) === 0) insert(entry >>> 2);
  }
  if (oldCrowded !== null) forEachIn(oldCrowded, insert);
}

export function doubleHandleTable(): void {
  const slots = 2 * (handleMask + 1);
  const table = allocateSpan(slots);
  const old = handleTable;
  zeroWords(table, slots);
  rehash(table, slots);
  freeSpan(old);
}

/** Makes the table no larger than this many integers need, and moves it down over any free block. Cannot fail. */
export function shrinkHandleTable(integers: number): void {
  const slots = slotsFor(integers);
  if (slots <= handleMask) {
    rehash(handleTable, slots);
    shrinkSpan(handleTable, slots);
  }
  handleTable = slideSpanDown(handleTable);
}

/** The table's words have been moved. */
export function moveHandleTable(to: number): void {
  handleTable = to;
}

/** Gives a record this handle, whose slot is empty. */
export function bindHandle(record: number, handle: number): void {
  ints[slotOf(handle)] = record << 2;
  ints[record + HANDLE] = handle;
}

/** A live record's words have been copied from one place to another. */
export function rebindHandle(from: number, to: number): void {
  const handle = handleOf(to);
  const entry = ints[slotOf(handle)];
  if (entry & CROWDED) crowded[handle] = to;
  if (entry >>> 2 === from) ints[slotOf(handle)] = (to << 2) | (entry & CROWDED);
}

/** The next number whose slot is empty. There must be room for it. */
export function nextFreeHandle(): number {
  return countToEmptySlot(handleTable, handleMask);
}

function leaveCrowd(handle: number): void {
  const slot = handle & handleMask;
  delete crowded[handle];
  crowdedCount--;
  const remaining = --crowdSizes[slot];
  if (remaining === 0) delete crowdSizes[slot];
  ints[handleTable + slot] = (slot === 0 ? placeholder << 2 : 0) | (remaining === 0 ? 0 : CROWDED);
}

export function unbindHandle(handle: number): void {
  const heap = ints;
  const slot = slotOf(handle);
  if (heap[slot] & CROWDED) leaveCrowd(handle);
  else heap[slot] = 0;
  retireIfNear(handle);
}

/** Changes no record. It shows the engine that adding a field's offset cannot overflow, as the shift below does. */
export const RECORD_RANGE = 0x3fffffff;

/** The record in m's slot, which is m's own if it has that handle. */
export function recordInSlot(m: number): number {
  return ints[handleTable + (m & handleMask)] >>> 2;
}

/** The record of a handle that is not in its slot, or 0 if it is not live. It takes the slot for next time. */
function findInCrowd(m: number): number {
  const slot = slotOf(m);
  const record = ints[slot] & CROWDED ? (crowded[m] ?? 0) : 0;
  if (record !== 0 && slot !== handleTable) ints[slot] = (record << 2) | CROWDED;
  return record;
}

/** The record that a live handle names, or 0 for any other value. */
export function findRecord(m: unknown): number {
  if (typeof m !== "number") return 0;
  const record = recordInSlot(m);
  return handleOf(record) === m ? record : findInCrowd(m) & RECORD_RANGE;
}

/** Visits the record of every handle, the constants' too. The visitor may not make or free one. */
export function forEachHandle(visit: (record: number) => void): void {
  for (let slot = 1; slot <= handleMask; slot++) {
    const entry = ints[handleTable + slot];
    if (entry !== 0 && (entry & CROWDED) === 0) visit(entry >>> 2);
  }
  forEachIn(crowded, visit);
}

/** For when every integer dies at once, with its heap. */
export function retireAllHandles(): void {
  forEachHandle((record) => retireIfNear(handleOf(record)));
}
