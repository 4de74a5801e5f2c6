// Changing an integer's size, and preparing one to be written word by word.

import { allocateBlock, burnBlock, freeBlock } from "../arena/blocks.ts";
import { ints } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import { copyResized } from "../mpx/vector.ts";
import { MP_NEW, MP_NEWSEC } from "./constants.ts";
import { checkFlags } from "./fields.ts";
import {
  OWNER_FLAGS,
  checkAlterable,
  checkSize,
  ownedAndCopied,
  replaceWith,
} from "./lifecycle.ts";
import {
  burnOf,
  destination,
  flagsOf,
  isExclusive,
  lengthOf,
  lookup,
  owned,
  source,
  wordsOf,
} from "./operands.ts";
import { BASE, CAPACITY, FLAGS, LENGTH, VIEW } from "./records.ts";
import { setFlags } from "./results.ts";
import { enter } from "./startup.ts";
import { MP_BURN, MP_NEG, MP_UNDEF, type mp } from "./types.ts";

function alterable(m: mp): number {
  checkAlterable(lookup(m, "m"));
  return owned(m, "m");
}

function resize(record: number, sz: number): void {
  const v = allocateBlock(sz);
  const kept = Math.min(sz, ints[record + LENGTH]);
  copyResized(v, flagsOf(record) & MP_UNDEF ? kept : sz, wordsOf(record), kept);
  if (burnOf(record) !== 0) burnBlock(v);
  freeBlock(wordsOf(record));
  ints[record + BASE] = v;
  ints[record + LENGTH] = ints[record + CAPACITY] = sz;
}

function ensure(record: number, sz: number): void {
  if (sz > ints[record + CAPACITY]) {
    resize(record, sz);
    return;
  }
  const length = ints[record + LENGTH];
  if (sz > length && (flagsOf(record) & MP_UNDEF) === 0)
    kernels.zero(wordsOf(record) + length, sz - length);
  ints[record + LENGTH] = sz;
}

/**
 * Moves m to a new block of sz words, and makes that its length. The low words are kept, and words added
 * to a defined value are zero. Every reference to m sees the change.
 * @throws `CONSTANT` for a constant, a view, or an integer that a context holds.
 */
export function mp_resize(m: mp, sz: number): void {
  enter("mp_resize");
  const record = alterable(m);
  checkSize(sz);
  resize(record, sz);
}

/**
 * Like `mp_resize`, but the words stay where they are if there is room for sz.
 * @throws `CONSTANT` as `mp_resize` does.
 */
export function mp_ensure(m: mp, sz: number): void {
  enter("mp_ensure");
  const record = alterable(m);
  checkSize(sz);
  ensure(record, sz);
}

function shrink(record: number): void {
  if ((ints[record + LENGTH] = lengthOf(record)) === 0) ints[record + FLAGS] &= ~MP_NEG;
}

/** Lowers the limit of m, or of a view, past high zero words. Zero loses `MP_NEG`. No memory is freed. */
export function mp_shrink(m: mp): void {
  enter("mp_shrink");
  const record = lookup(m, "m");
  shrink(flagsOf(record) & VIEW ? source(m, "m") : record);
}

/**
 * Shrinks m and gives back its spare words.
 * @throws `CONSTANT` as `mp_resize` does.
 */
export function mp_minimize(m: mp): void {
  enter("mp_minimize");
  const record = alterable(m);
  if (lengthOf(record) < ints[record + CAPACITY]) resize(record, lengthOf(record));
  shrink(record);
}

/**
 * Consumes m, and returns an integer of sz words with one reference and no particular value: m after
 * `mp_ensure` if it is unshared, and otherwise a new one, burnt if m was.
 */
export function mp_modify(m: mp, sz: number): mp {
  enter("mp_modify");
  const record = destination(m, "m");
  checkSize(sz);
  if (!isExclusive(record)) return replaceWith(record, sz, 0, MP_UNDEF | burnOf(record));
  ensure(record, sz);
  return m;
}

/**
 * Consumes m, and returns an integer of sz words with one reference, burnt if m is or f has `MP_BURN`.
 * Unless m is `MP_NEW` or `MP_NEWSEC`, or it or f has `MP_UNDEF`, the value survives: it is extended with
 * zeros, and sz is raised to its length.
 */
export function mp_dest(m: mp, sz: number, f: number): mp {
  enter("mp_dest");
  const record = destination(m, "m");
  checkSize(sz);
  checkFlags(f);
  const fresh = m === MP_NEW || m === MP_NEWSEC;
  const flags =
    (flagsOf(record) & OWNER_FLAGS) | (f & (MP_BURN | MP_UNDEF)) | (fresh ? MP_UNDEF : 0);
  const kept = flags & MP_UNDEF ? 0 : ints[ownedAndCopied(m) + LENGTH];
  const length = Math.max(sz, kept);
  if (!isExclusive(record) || length > ints[record + CAPACITY]) {
    return replaceWith(record, length, kept, flags);
  }
  setFlags(record, flags);
  ensure(record, length);
  return m;
}

export {
  mp_dest as MP_DEST,
  mp_ensure as MP_ENSURE,
  mp_modify as MP_MODIFY,
  mp_resize as MP_RESIZE,
  mp_shrink as MP_SHRINK,
};
