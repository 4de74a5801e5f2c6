// From a public function's arguments to records. Every check comes before any change.

import { blockCapacity, isBurnt } from "../arena/blocks.ts";
import { badArgument, describe, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { isStart } from "../arena/start-map.ts";
import { bitLength } from "../natural/vector.ts";
import { MP_NEW } from "./constants.ts";
import {
  BASE,
  CAPACITY,
  FLAGS,
  HANDLE,
  HELD,
  LENGTH,
  REFS,
  SLOT_BITS,
  SLOT_MASK,
  VIEW,
  WATCHED,
  findRecord,
  newRecord,
  recordWatcher,
  slotCount,
} from "./records.ts";
import { MP_BURN, MP_CONST, MP_NEG, type mp } from "./types.ts";

/** Whether this number could have been issued as a handle. */
export function looksLikeHandle(m: unknown): boolean {
  return typeof m === "number" && (m & 0x3fffffff) === m && m >> SLOT_BITS !== 0;
}

function badHandle(m: mp, name: string): never {
  const kind: string = typeof m;
  let cause = `is ${describe(m)}, not an mp handle`;
  if (m === MP_NEW) {
    cause = "is MP_NEW (0), which is only a destination; zero is MP_ZERO";
  } else if (looksLikeHandle(m) && (m & SLOT_MASK) < slotCount) {
    cause = "was destroyed: it was dropped, or consumed as a destination";
    cause += recordWatcher?.history(m) ?? "; mparena_init({ audit: true }) shows where";
  } else if (kind === "number" || kind === "bigint" || kind === "string") {
    cause += `; convert it with mp_from${kind}(MP_NEW, ...)`;
    if (looksLikeHandle(m)) cause += ", unless it is a handle from another heap";
  }
  return fail("BAD_HANDLE", `${name} ${cause}`);
}

/** The record of a live handle, for a function that does not read the value. */
export function lookup(m: mp, name: string): number {
  return findRecord(m) || badHandle(m, name);
}

/** Whether a view's words are still in a live block. If they are burnt by now, so is the view. */
export function refreshView(view: number): boolean {
  const block = ints[view + CAPACITY];
  if (block === 0) return true;
  if (!isStart(block) || wordsOf(view) + ints[view + LENGTH] > block + blockCapacity(block))
    return false;
  if (isBurnt(block)) ints[view + FLAGS] |= MP_BURN;
  return true;
}

function checkUnusualSource(record: number, name: string): void {
  recordWatcher?.using(record, name, true);
  if (flagsOf(record) & VIEW && !refreshView(record)) {
    fail("BAD_POINTER", `${name} is a view of words that have been freed or moved`);
  }
}

/** The record of an integer whose value will be read. */
export function source(m: mp, name: string): number {
  const record = findRecord(m) || badHandle(m, name);
  if (ints[record + FLAGS] & (VIEW | WATCHED)) checkUnusualSource(record, name);
  return record;
}

function checkUnusualOwned(record: number, name: string): void {
  if (flagsOf(record) & VIEW) refreshView(record);
  if (flagsOf(record) & MP_CONST) return;
  if (ints[record + REFS] === 0) {
    fail(
      "BAD_HANDLE",
      `${name} belongs to a context; take a reference with mp_copy before giving one up`,
    );
  }
  recordWatcher?.using(record, name, false);
}

/** The record of an integer whose reference the caller is giving up. */
export function owned(m: mp, name: string): number {
  const record = findRecord(m) || badHandle(m, name);
  if (ints[record + FLAGS] & (VIEW | WATCHED) || ints[record + REFS] === 0)
    checkUnusualOwned(record, name);
  return record;
}

/** The record of a destination. MP_NEW has one too, and behaves as any other constant. */
export function destination(d: mp, name: string = "d"): number {
  return d === MP_NEW ? newRecord : owned(d, name);
}

export function handleOf(record: number): mp {
  return ints[record + HANDLE] as mp;
}

export function wordsOf(record: number): number {
  return ints[record + BASE];
}

/** The length without high zero words. */
export function lengthOf(record: number): number {
  const heap = ints;
  const below = heap[record + BASE] - 1;
  let n = heap[record + LENGTH];
  while (n > 0 && heap[below + n] === 0) n--;
  return n;
}

export function bitsOf(record: number): number {
  return bitLength(wordsOf(record), lengthOf(record));
}

export function flagsOf(record: number): number {
  return ints[record + FLAGS];
}

/** MP_BURN if any of these records is burnt, else 0. */
export function burnOf(first: number, second: number = first, third: number = first): number {
  return (flagsOf(first) | flagsOf(second) | flagsOf(third)) & MP_BURN;
}

/** MP_NEG if the value is below zero, else 0. A zero with the flag set is not. */
export function signOf(record: number): number {
  return flagsOf(record) & MP_NEG && lengthOf(record) !== 0 ? MP_NEG : 0;
}

export function isOdd(record: number): boolean {
  return ints[record + LENGTH] !== 0 && (ints[wordsOf(record)] & 1) !== 0;
}

/** Whether the caller's reference is the only one, so that the words may be overwritten. */
export function isExclusive(record: number): boolean {
  return ints[record + REFS] === 1 && (ints[record + HELD] | (flagsOf(record) & MP_CONST)) === 0;
}

/** The record of a source that may not be negative. */
export function natural(m: mp, name: string): number {
  const record = source(m, name);
  if (signOf(record) !== 0) fail("ARGUMENT", `${name} must not be negative`);
  return record;
}

/** The record of a source that may not be zero. */
export function divisor(m: mp, name: string): number {
  const record = source(m, name);
  if (lengthOf(record) === 0) fail("DIVISION_BY_ZERO", `${name} is zero`);
  return record;
}

/** The record of a source that must be positive. */
export function modulus(m: mp, name: string): number {
  natural(m, name);
  return divisor(m, name);
}

/** Checks a word, given unsigned or as an int32, and returns it as an int32. */
export function wordArgument(w: number, name: string): number {
  if (typeof w !== "number" || (w >>> 0 !== w && (w | 0) !== w)) {
    // The number is not shown, since words are often parts of secrets.
    if (typeof w === "number") fail("ARGUMENT", `${name} must be an integer that fits 32 bits`);
    badArgument(name, "a 32-bit integer", w);
  }
  return w | 0;
}

export function checkBytes(bytes: Uint8Array): void {
  // The tag also recognises an array from another realm, such as a test runner's sandbox.
  if (
    !(bytes instanceof Uint8Array) &&
    Object.prototype.toString.call(bytes) !== "[object Uint8Array]"
  ) {
    badArgument("bytes", "a Uint8Array", bytes);
  }
  if (bytes.buffer === ints.buffer) fail("ARGUMENT", "bytes must not be a view of the heap itself");
}
