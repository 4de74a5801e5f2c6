// Handles and the records that they name.
//
// A handle is generation * 2^22 + slot, with a generation from 1 to 255. Records come in pages that
// never move, so a record's offset stays good across allocations; a directory lists the pages.

import { allocateSpan, freeSpan } from "../arena/allocator.ts";
import { countUsed, counters } from "../arena/blocks.ts";
import { fail } from "../arena/errors.ts";
import { copyWords, ints, zeroWords } from "../arena/heap.ts";
import { toggleStart } from "../arena/start-map.ts";
import { CONSTANT_VALUES, FIRST_CONSTANT, MP_NEWSEC } from "./constants.ts";
import { MP_BURN, MP_CONST, MP_NEG, type mp } from "./types.ts";

/** The record's handle; in a free record, the complement of the handle that it will get next. */
export const HANDLE = 0;
/** C's v; in a free record, the next free record. */
export const BASE = 1;
/** C's vl - v. */
export const LENGTH = 2;
/** C's sz; in a view, the block that it looks into. */
export const CAPACITY = 3;
/** The public flags, then VIEW and WATCHED, then the depth of the owning scope. */
export const FLAGS = 4;
/** References that the program owns. */
export const REFS = 5;
/** References that contexts own. */
export const HELD = 6;
export const RECORD_WORDS = 7;

export const PUBLIC_FLAGS = 31;
/** Made by mp_struct. */
export const VIEW = 32;
/** Made in audit mode. */
export const WATCHED = 64;
export const DEPTH_SHIFT = 8;

export const SLOT_BITS = 22;
export const SLOT_MASK = (1 << SLOT_BITS) - 1;
const GENERATIONS = 255;
const PAGE_BITS = 5;
const PAGE_RECORDS = 1 << PAGE_BITS;

export let slotCount = 0;
export let liveRecords = 0;
export let firstFreeRecord = 0;
let lastFreeRecord = 0;
let directory = 0;
let firstGeneration = 1;

/** Slot 0: a constant that no handle names, which stands for MP_NEW as a destination. */
export let newRecord = 0;
/** The block that holds the constants' words. */
export let constantWords = 0;

/** An object, such as a context, on which audit mode may keep a note. */
export interface Audited {
  auditNote?: unknown;
}

/** How audit mode sees integers. Only `using` may throw. */
export interface RecordWatcher {
  created(owner: mp | Audited): void;
  destroyed(owner: mp | Audited): void;
  /** A sentence on where a destroyed integer or context was made and freed, if that is remembered. */
  history(owner: mp | Audited): string;
  copied(m: mp): void;
  released(m: mp): void;
  built(view: number): void;
  using(record: number, name: string, reading: boolean): void;
}

export let recordWatcher: RecordWatcher | null = null;

export function recordInSlot(slot: number): number {
  return ints[directory + (slot >> PAGE_BITS)] + (slot & (PAGE_RECORDS - 1)) * RECORD_WORDS;
}

/** The record that a live handle names, or 0 for any other value. */
export function findRecord(m: unknown): number {
  if (typeof m !== "number" || (m & SLOT_MASK) >= slotCount) return 0;
  const record = recordInSlot(m & SLOT_MASK);
  return ints[record + HANDLE] === m ? record : 0;
}

function appendFree(record: number): void {
  if (firstFreeRecord === 0) firstFreeRecord = record;
  else ints[lastFreeRecord + BASE] = record;
  lastFreeRecord = record;
}

function addPage(): void {
  if (slotCount > SLOT_MASK) fail("OUT_OF_MEMORY", `all ${slotCount} handles are in use`);
  const pages = slotCount >> PAGE_BITS;
  if ((pages & (pages - 1)) === 0) {
    const larger = allocateSpan(2 * pages);
    copyWords(larger, directory, pages);
    if (pages !== 0) freeSpan(directory);
    directory = larger;
  }
  const page = allocateSpan(PAGE_RECORDS * RECORD_WORDS);
  zeroWords(page, PAGE_RECORDS * RECORD_WORDS);
  ints[directory + pages] = page;
  for (let i = 0; i < PAGE_RECORDS; i++) {
    const record = page + i * RECORD_WORDS;
    ints[record + HANDLE] = ~((firstGeneration << SLOT_BITS) | slotCount);
    if (slotCount++ >= CONSTANT_VALUES.length) appendFree(record);
  }
}

/** Makes sure that the next `count` calls of takeRecord, at most a page's worth, can succeed. */
export function reserveRecords(count: number): void {
  if (slotCount - CONSTANT_VALUES.length - liveRecords < count) addPage();
}

/** A zeroed record with one reference. It must have been reserved. */
export function takeRecord(flags: number): number {
  const record = firstFreeRecord;
  const handle = ~ints[record + HANDLE] as mp;
  firstFreeRecord = ints[record + BASE];
  ints[record + HANDLE] = handle;
  ints[record + BASE] = 0;
  ints[record + FLAGS] = recordWatcher === null ? flags : flags | WATCHED;
  ints[record + REFS] = 1;
  liveRecords++;
  countUsed(RECORD_WORDS);
  if (recordWatcher !== null) recordWatcher.created(handle);
  return record;
}

/** `seen` is whether the program ever had the handle; if not, its generation is not spent. */
export function freeRecord(record: number, seen: boolean): void {
  const heap = ints;
  const handle = heap[record + HANDLE] as mp;
  if (recordWatcher !== null) recordWatcher.destroyed(handle);
  const generation = handle >> SLOT_BITS;
  const next = !seen ? generation : generation === GENERATIONS ? 1 : generation + 1;
  heap[record + HANDLE] = ~((next << SLOT_BITS) | (handle & SLOT_MASK));
  heap[record + BASE] = heap[record + LENGTH] = heap[record + CAPACITY] = 0;
  heap[record + FLAGS] = heap[record + REFS] = heap[record + HELD] = 0;
  liveRecords--;
  counters.usedWords -= RECORD_WORDS;

  // The slot last used is in the cache, so it goes first. Once a cycle it waits behind all the
  // others, which puts off the day that a stale handle's number comes round again.
  if ((seen && next === firstGeneration) || firstFreeRecord === 0) {
    appendFree(record);
  } else {
    heap[record + BASE] = firstFreeRecord;
    firstFreeRecord = record;
  }
}

/** Where this heap's successor should start: at a generation that no record here has. */
export function nextFirstGeneration(): number {
  const inUse = new Uint8Array(GENERATIONS + 1);
  for (let slot = CONSTANT_VALUES.length; slot < slotCount; slot++) {
    const handle = ints[recordInSlot(slot) + HANDLE];
    inUse[(handle < 0 ? ~handle : handle) >> SLOT_BITS] = 1;
  }
  // The stride is coprime to 255, and long enough to clear the handles lately freed.
  let generation = firstGeneration;
  for (let tries = 0; tries < GENERATIONS - 1; tries++) {
    generation = ((generation + 96) % GENERATIONS) + 1;
    if (inUse[generation] === 0) break;
  }
  return generation;
}

/** Makes the first page and the constants, in a new heap. */
export function resetRecords(watcher: RecordWatcher | null, generation: number): void {
  recordWatcher = watcher;
  firstGeneration = generation;
  slotCount = liveRecords = firstFreeRecord = 0;
  addPage();
  constantWords = allocateSpan(CONSTANT_VALUES.length);
  toggleStart(constantWords);
  newRecord = recordInSlot(0);
  CONSTANT_VALUES.forEach((value, slot) => {
    const record = recordInSlot(slot);
    const handle = FIRST_CONSTANT - 1 + slot;
    ints[constantWords + slot] = Math.abs(value);
    if (slot !== 0) ints[record + HANDLE] = handle;
    ints[record + BASE] = constantWords + slot;
    ints[record + LENGTH] = value === 0 ? 0 : 1;
    ints[record + FLAGS] =
      MP_CONST | (value < 0 ? MP_NEG : 0) | (handle === MP_NEWSEC ? MP_BURN : 0);
  });
}

/** The spans that this file has taken from the allocator. */
export function recordSpans(): number[] {
  const spans = [directory, constantWords];
  for (let slot = 0; slot < slotCount; slot += PAGE_RECORDS) spans.push(recordInSlot(slot));
  return spans;
}
