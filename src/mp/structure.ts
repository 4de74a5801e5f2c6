// "The mp structure": its members, MP_LEN and mp_burn.

import { burnBlock, isBurnt } from "../arena/blocks.ts";
import { checkInteger, fail } from "../arena/errors.ts";
import { RAW, blockFlags } from "../arena/header.ts";
import { ints } from "../arena/heap.ts";
import { burnOwner } from "../records/contexts.ts";
import {
  flagsOf,
  isExclusive,
  looksLikeHandle,
  lookup,
  refreshView,
  wordsOf,
} from "../records/operands.ts";
import {
  BASE,
  CAPACITY,
  FLAGS,
  HANDLE,
  HELD,
  LENGTH,
  PUBLIC_FLAGS,
  REFS,
  VIEW,
  constantWords,
  findRecord,
  recordInSlot,
  slotCount,
} from "../records/records.ts";
import { setFlags } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import {
  MP_BURN,
  MP_CONST,
  MP_DESTROYED,
  MP_NEG,
  MP_UNDEF,
  type PlainNumber,
  type mp,
} from "../records/types.ts";

/** C's `m->v`: the offset of the lowest word. It changes when m is resized or used as a destination. */
export function mp_v(m: mp): number {
  enter("mp_v");
  return wordsOf(lookup(m, "m"));
}

/** C's `m->vl`: the offset just past the highest word. */
export function mp_vl(m: mp): number {
  enter("mp_vl");
  const record = lookup(m, "m");
  return wordsOf(record) + ints[record + LENGTH];
}

/** The number of words in m's representation, high zero words included. */
export function MP_LEN(m: mp): number {
  enter("MP_LEN");
  return ints[lookup(m, "m") + LENGTH];
}

/** C's `m->f`. The only function that accepts a destroyed handle, for which it gives `MP_DESTROYED`. */
export function mp_f(m: mp): number {
  enter("mp_f");
  if (findRecord(m) === 0 && looksLikeHandle(m)) return MP_DESTROYED;
  const record = lookup(m, "m");
  if (flagsOf(record) & VIEW) refreshView(record);
  return flagsOf(record) & PUBLIC_FLAGS;
}

/** The count of references, those of contexts included. It stays 0 for a constant and 1 for a view. */
export function mp_refs(m: mp): number {
  enter("mp_refs");
  const record = lookup(m, "m");
  return ints[record + REFS] + ints[record + HELD];
}

/** How many words m has room for. For a constant or a view, its length. */
export function mp_capacity(m: mp): number {
  enter("mp_capacity");
  const record = lookup(m, "m");
  return ints[record + (flagsOf(record) & MP_CONST ? LENGTH : CAPACITY)];
}

export function checkFlags(f: number): void {
  checkInteger(f, "f", 0, PUBLIC_FLAGS);
}

export function checkNotConstant(record: number): void {
  if (flagsOf(record) & MP_CONST) {
    fail(
      "CONSTANT",
      `m is a ${flagsOf(record) & VIEW ? "view" : "constant"}; mp_split makes a copy that can change`,
    );
  }
}

/**
 * C's `m->f = f`. Sets or clears `MP_NEG` and `MP_UNDEF`, and may set but never clear `MP_BURN`.
 * @throws `CONSTANT` for a constant or a view; `ARGUMENT` if m is shared, or f has another flag.
 */
export function mp_setf(m: mp, f: PlainNumber): void {
  enter("mp_setf");
  const record = lookup(m, "m");
  checkFlags(f);
  checkNotConstant(record);
  if (f & ~(MP_NEG | MP_BURN | MP_UNDEF))
    fail("ARGUMENT", "f must not have MP_CONST or MP_DESTROYED");
  if (!isExclusive(record)) fail("ARGUMENT", "m is shared; call mp_split first");
  setFlags(record, f | (flagsOf(record) & MP_BURN));
}

/**
 * Burns a block found from a pointer, and the integer that owns it. Blocks do not know their owners,
 * so this searches the records, once in the life of a block.
 */
export function burnWords(block: number): void {
  if (block === 0 || block === constantWords || isBurnt(block)) return;
  burnBlock(block);
  if (blockFlags(block) & RAW) return;
  for (let slot = 0; slot < slotCount; slot++) {
    const record = recordInSlot(slot);
    if (
      ints[record + HANDLE] > 0 &&
      ints[record + BASE] === block &&
      (flagsOf(record) & VIEW) === 0
    ) {
      burnOwner(record);
      return;
    }
  }
}

/**
 * Sets `MP_BURN`: from now on the words of m, and of everything computed from it, are zeroed when they
 * are left behind. Burning a view also burns the integer or raw block that it looks into.
 * @throws `CONSTANT` for a built-in constant.
 */
export function mp_burn(m: mp): void {
  enter("mp_burn");
  const record = lookup(m, "m");
  if ((flagsOf(record) & VIEW) === 0) {
    checkNotConstant(record);
    burnOwner(record);
  } else {
    if (refreshView(record)) burnWords(ints[record + CAPACITY]);
    ints[record + FLAGS] |= MP_BURN;
  }
}
