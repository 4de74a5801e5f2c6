// Making and freeing records. They come in pages that never move, so a record's offset stays good across
// allocations.

import { allocateSpan } from "../arena/allocator.ts";
import { countUsed, counters } from "../arena/blocks.ts";
import { ints, zeroWords } from "../arena/heap.ts";
import { markStart } from "../arena/start-map.ts";
import { CONSTANT_VALUES, FIRST_CONSTANT, MP_NEWSEC, STAND_IN } from "./constants.ts";
import {
  BASE,
  FLAGS,
  HANDLE,
  OWNER_SHIFT,
  RECORD_WORDS,
  REFS,
  SHARED,
  VIEW,
  WATCHED,
  handleOf,
  setWords,
} from "./fields.ts";
import {
  bindHandle,
  doubleHandleTable,
  handleRoom,
  nextFreeHandle,
  resetHandles,
  unbindHandle,
} from "./handles.ts";
import { logWithOwner, ownerCount } from "./owners.ts";
import { MP_BURN, MP_CONST, MP_NEG, type mp } from "./types.ts";

const PAGE_RECORDS = 16;

export let liveRecords = 0;
export let firstFreeRecord = 0;
/** How many records the pages have for integers, live or free. */
export let pagedRecords = 0;

/** A page starts with the offset of the page made before it. */
export let lastPage = 0;

/** A constant that no handle names, which stands for MP_NEW as a destination. The other constants follow it. */
export let newRecord = 0;
/** The one that `standIn` fills. */
let standInRecord = 0;
/** The block that holds the constants' words. */
export let constantWords = 0;

/** A context, on which audit mode may keep a note. */
export interface Audited {
  readonly id: number;
  auditNote?: unknown;
}

/** How audit mode sees integers. Only `using` may throw. */
export interface RecordWatcher {
  /** The program has called a public function that may make or release something. */
  entered(): void;
  /** What `entered` noted. It is saved and put back around the user's code, which may make calls of its own. */
  call: unknown;
  created(owner: mp | Audited): void;
  /** `seen` is false for a temporary, whose handle the program never had. */
  destroyed(owner: mp | Audited, seen: boolean): void;
  /** A sentence on where a destroyed integer or context was made and freed, if that is remembered. */
  history(handleOrId: number): string;
  copied(m: mp): void;
  released(m: mp): void;
  built(view: number): void;
  using(record: number, name: string, reading: boolean): void;
}

export let recordWatcher: RecordWatcher | null = null;

export function watchRecords(watcher: RecordWatcher | null): void {
  recordWatcher = watcher;
}

function pushFree(record: number): void {
  ints[record + BASE] = firstFreeRecord | 0;
  firstFreeRecord = record;
}

/** Makes a page, and frees all its records but the first `kept`. Returns the first. */
function addPage(kept: number): number {
  const page = allocateSpan(1 + PAGE_RECORDS * RECORD_WORDS);
  zeroWords(page, 1 + PAGE_RECORDS * RECORD_WORDS);
  ints[page] = lastPage;
  lastPage = page;
  pagedRecords += PAGE_RECORDS - kept;
  for (let i = PAGE_RECORDS - 1; i >= kept; i--) pushFree(page + 1 + i * RECORD_WORDS);
  return page + 1;
}

/** Makes sure that the next `count` calls of takeRecord, at most a page's worth, can succeed. */
export function reserveRecords(count: number): void {
  if (liveRecords + count > pagedRecords) addPage(0);
  if (liveRecords + count > handleRoom) doubleHandleTable();
}

/**
 * A record with one reference, for n words at v. It must have been reserved. If `flags` names an
 * owner, it joins that. Returns its handle.
 */
export function takeRecord(flags: number, v: number, n: number, capacity: number): mp {
  const handle = nextFreeHandle() as mp;
  const heap = ints;
  const record = firstFreeRecord;
  firstFreeRecord = heap[record + BASE];
  liveRecords++;
  countUsed(RECORD_WORDS);
  bindHandle(record, handle);
  setWords(record, v, n, capacity);
  heap[record + FLAGS] = flags | (recordWatcher === null ? 0 : WATCHED);
  heap[record + REFS] = 1;
  if (ownerCount !== 0 && flags >= 1 << OWNER_SHIFT) logWithOwner(record);
  if (recordWatcher !== null) recordWatcher.created(handle);
  return handle;
}

/** An empty view, which joins the owner that these flags name, if any. */
export function takeView(ownerFlags: number): mp {
  reserveRecords(1);
  return takeRecord(VIEW | MP_CONST | SHARED | ownerFlags, 0, 0, 0);
}

/** `seen` is whether the program ever had the handle. No context may hold the record. */
export function freeRecord(record: number, seen: boolean): void {
  const handle = handleOf(record);
  if (recordWatcher !== null) recordWatcher.destroyed(handle, seen);
  unbindHandle(handle);
  ints[record + HANDLE] = 0;
  pushFree(record);
  liveRecords--;
  counters.usedWords -= RECORD_WORDS;
}

/** A constant record for n words of scratch, so that they can be an operand. It is good until the next call. */
export function standIn(v: number, n: number, flags: number): number {
  setWords(standInRecord, v, n, 0);
  ints[standInRecord + FLAGS] = MP_CONST | SHARED | flags;
  return standInRecord;
}

/** Makes the first page and the constants, in a new heap. */
export function resetRecords(): void {
  liveRecords = pagedRecords = firstFreeRecord = lastPage = 0;
  newRecord = addPage(CONSTANT_VALUES.length + 1);
  standInRecord = newRecord + CONSTANT_VALUES.length * RECORD_WORDS;
  ints[newRecord + HANDLE] = -1;
  resetHandles(newRecord);
  bindHandle(standIn(0, 0, 0), STAND_IN);
  constantWords = allocateSpan(CONSTANT_VALUES.length);
  markStart(constantWords);
  CONSTANT_VALUES.forEach((value, i) => {
    const record = newRecord + i * RECORD_WORDS;
    const handle = FIRST_CONSTANT - 1 + i;
    if (i !== 0) bindHandle(record, handle);
    ints[constantWords + i] = Math.abs(value);
    setWords(record, constantWords + i, value === 0 ? 0 : 1, 0);
    ints[record + FLAGS] =
      MP_CONST | SHARED | (value < 0 ? MP_NEG : 0) | (handle === MP_NEWSEC ? MP_BURN : 0);
  });
}
