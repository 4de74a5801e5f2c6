// A record: the words of the heap that describe one integer. It is known by its offset.

import { ints } from "../arena/heap.ts";
import { bitLength } from "../natural/vector.ts";
import { MP_BURN, MP_CONST, MP_NEG, type mp } from "./types.ts";

/** The record's handle; 0 in a free record. It is first, so `heap[record]` reads it. */
export const HANDLE = 0;
/** C's v; in a free record, the next free record. */
export const BASE = 1;
/** C's vl - v. */
export const LENGTH = 2;
/** C's sz; in a view, the block that it looks into. */
export const CAPACITY = 3;
/** The public flags, then VIEW, WATCHED and EXPOSED, then the depth of the owning scope. */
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
/**
 * The program has a pointer to the words. Burning through a pointer marks only their block, which
 * does not know its owner, so the owner must look at the block whenever it is used.
 */
export const EXPOSED = 128;
export const DEPTH_SHIFT = 8;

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
