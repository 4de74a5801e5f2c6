// Where results meet destinations, and so where ownership, aliasing, burn and "failure changes
// nothing" are decided.
//
// Most functions compute in scratch, or in the words that `workspace` gives, and then deliver. One that
// cannot fail once it starts writing may instead write to the words from `reserve` and call `commit`.

import { hasRoom, outOfMemory } from "../arena/allocator.ts";
import { allocateBlock, burnBlock, freeBlock } from "../arena/blocks.ts";
import { fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { endScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { trim } from "../natural/vector.ts";
import {
  BASE,
  CAPACITY,
  EXPOSED,
  FLAGS,
  HANDLE,
  HELD,
  LENGTH,
  PUBLIC_FLAGS,
  REFS,
  VIEW,
  flagsOf,
  handleOf,
  isExclusive,
  wordsOf,
} from "./fields.ts";
import { freeRecord, newRecord, recordWatcher, reserveRecords, takeRecord } from "./records.ts";
import { depthOf, joinScope, scopeDepth } from "./scope-log.ts";
import { MP_BURN, MP_CONST, MP_NEG, type mp } from "./types.ts";

/** 2^30 bits. */
const MAX_WORDS = 1 << 25;

function tooLarge(): never {
  return fail("OVERFLOW", "the result would have more than 2^30 bits, which is the limit");
}

export function checkLimit(words: number): void {
  if (words > MAX_WORDS) tooLarge();
}

/** Refuses, before the work starts, a result known to need at least this many words. */
export function checkRoom(words: number): void {
  checkLimit(words);
  if (!hasRoom(words)) outOfMemory(words);
}

export function destroyRecord(record: number, seen: boolean): void {
  if ((flagsOf(record) & VIEW) === 0) freeBlock(wordsOf(record));
  freeRecord(record, seen);
}

/** Gives the program one more reference. */
export function addReference(record: number): void {
  if (flagsOf(record) & MP_CONST) return;
  ints[record + REFS]++;
  recordWatcher?.copied(handleOf(record));
}

/** Gives up one of the program's references. */
export function release(record: number): void {
  if (flagsOf(record) & MP_CONST) return;
  if ((--ints[record + REFS] | ints[record + HELD]) === 0) destroyRecord(record, true);
  else recordWatcher?.released(handleOf(record));
}

/**
 * The record that takes the place of destination d, with block v: d's own if it is exclusive, or else
 * a reserved one, which joins d's scope. It has no public flags, and the caller sets its length.
 */
export function adoptBlock(d: number, v: number, capacity: number): number {
  if (d !== newRecord && isExclusive(d)) {
    freeBlock(wordsOf(d));
    ints[d + FLAGS] &= ~(PUBLIC_FLAGS | EXPOSED);
    ints[d + BASE] = v;
    ints[d + CAPACITY] = capacity;
    return d;
  }
  const record = takeRecord(0, v, capacity);
  const isConstant = (flagsOf(d) & MP_CONST) !== 0;
  const depth = isConstant ? scopeDepth : depthOf(d);
  if (depth !== 0) joinScope(record, depth);
  if (!isConstant) release(d);
  return record;
}

/** Sets an owner's public flags. */
export function setFlags(record: number, flags: number): void {
  ints[record + FLAGS] = (flagsOf(record) & ~PUBLIC_FLAGS) | flags;
  if (flags & MP_BURN) burnBlock(wordsOf(record));
}

/** Blocks have an odd number of words, so a result may as well have them all. */
function capacityFor(n: number): number {
  return n === MAX_WORDS ? n : n | 1;
}

function reserveBlock(d: number, n: number): number {
  // One word more than the limit may yet turn out to be zero.
  checkLimit(n - 1);
  if (d === newRecord || !isExclusive(d)) reserveRecords(1);
  return allocateBlock(capacityFor(n));
}

/**
 * d's own words, if they can take an n-word result, or else 0. The words of sources that start at a and b
 * are then either apart from the result's, or begin exactly where those do.
 */
export function ownWords(d: number, n: number, a: number, b: number): number {
  const heap = ints;
  const v = heap[d + BASE];
  const shared = (heap[d + REFS] ^ 1) | heap[d + HELD] | (heap[d + FLAGS] & MP_CONST);
  const usable = shared === 0 && n <= heap[d + CAPACITY];
  return usable && (a <= v || a >= v + n) && (b <= v || b >= v + n) ? v : 0;
}

/** Room for an n-word result, changing nothing: what `ownWords` gives, or else a new block. */
export function reserve(d: number, n: number, a: number, b: number): number {
  return ownWords(d, n, a, b) || reserveBlock(d, n);
}

/**
 * Room to compute an n-word result in: what `ownWords` gives, or else scratch. It is for work that may
 * fail, but not once it has begun to write there.
 */
export function workspace(d: number, n: number, a: number, b: number): number {
  return ownWords(d, n, a, b) || takeScratch(n);
}

function commitBlock(d: number, v: number, room: number, n: number, burn: number): number {
  if (n > MAX_WORDS) {
    if (burn !== 0) burnBlock(v);
    freeBlock(v);
    tooLarge();
  }
  return adoptBlock(d, v, room >= MAX_WORDS ? MAX_WORDS : capacityFor(room));
}

/**
 * Makes the n words at v, which have no high zero, the result, and consumes d. `room` is how many were
 * reserved. Of `flags`, MP_NEG and MP_BURN count; the destination's burn is added.
 */
export function commitTrimmed(d: number, v: number, room: number, n: number, flags: number): mp {
  const heap = ints;
  let old = heap[d + FLAGS];
  const burn = (flags | old) & MP_BURN;
  if (v !== heap[d + BASE] || old & MP_CONST) {
    d = commitBlock(d, v, room, n, burn);
    old = heap[d + FLAGS];
  }
  if (burn & ~old) burnBlock(v);
  heap[d + LENGTH] = n;
  heap[d + FLAGS] = (old & ~PUBLIC_FLAGS) | burn | (n === 0 ? 0 : flags & MP_NEG);
  return heap[d + HANDLE] as mp;
}

/** As `commitTrimmed`, for all the n words that were reserved, of which some may be high zeros. */
export function commit(d: number, v: number, n: number, flags: number): mp {
  return commitTrimmed(d, v, n, trim(v, n), flags);
}

/** Makes a copy of a[0, an), which may be anywhere, the result, and ends the use of scratch. */
export function deliver(d: number, a: number, an: number, flags: number): mp {
  const n = trim(a, an);
  const v = reserve(d, n, 0, 0);
  if (v !== a) kernels.copy(v, a, n);
  endScratch();
  return commitTrimmed(d, v, n, n, flags);
}

/** As `deliver`, for n words that are in scratch or came from `workspace`. */
export function deliverWorkspace(d: number, v: number, n: number, flags: number): mp {
  if (v !== wordsOf(d) || flagsOf(d) & MP_CONST) return deliver(d, v, n, flags);
  endScratch();
  return commit(d, v, n, flags);
}

/** Makes the magnitude of another record the result, with its burn and this sign. */
export function deliverMagnitude(d: number, a: number, sign: number): mp {
  return deliver(d, wordsOf(a), ints[a + LENGTH], (flagsOf(a) & MP_BURN) | sign);
}
