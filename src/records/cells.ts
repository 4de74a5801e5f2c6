// Functions with several results return them through cells: all of them, or on failure none.

import { freeBlock } from "../arena/blocks.ts";
import { badArgument, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { endScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { trim } from "../natural/vector.ts";
import { destination, flagsOf, isExclusive, wordsOf } from "./operands.ts";
import { REFS, newRecord, reserveRecords } from "./records.ts";
import { checkLimit, commit, reserve } from "./results.ts";
import { type Cell, MP_CONST, type mp } from "./types.ts";

export function checkCell(cell: Cell<unknown> | null, name: string): void {
  if (cell !== null && (typeof cell !== "object" || !("value" in cell) || Object.isFrozen(cell))) {
    badArgument(name, "a writable cell such as { value: MP_NEW }, or null", cell);
  }
}

interface Output {
  cell: Cell<mp> | null;
  record: number;
  words: number;
  length: number;
  flags: number;
  room: number;
}

const outputs: Output[] = [];
let outputCount = 0;

/**
 * Checks the cell for result number `index`; call it for 0, 1, ... in turn. Returns the record of the
 * destination in it.
 */
export function openCell(index: number, cell: Cell<mp> | null, name: string): number {
  checkCell(cell, name);
  const record = cell === null ? newRecord : destination(cell.value, name);
  let uses = 1;
  for (let i = 0; i < index; i++) {
    if (cell !== null && outputs[i].cell === cell)
      fail("ARGUMENT", `${name} is also another result's cell`);
    if (outputs[i].record === record) uses++;
  }
  if (uses > ints[record + REFS] && (flagsOf(record) & MP_CONST) === 0) {
    fail(
      "ARGUMENT",
      `${name} holds the same reference as another cell, and it can be consumed only once`,
    );
  }
  outputs[index] ??= { cell: null, record: 0, words: 0, length: 0, flags: 0, room: 0 };
  outputs[index].cell = cell;
  outputs[index].record = record;
  outputCount = index + 1;
  return record;
}

/** Says where result number `index` is. The words may not belong to any destination. */
export function fillCell(index: number, v: number, n: number, flags: number): void {
  const output = outputs[index];
  output.words = v;
  output.length = trim(v, n);
  output.flags = flags;
}

function reserveAll(): void {
  let reserved = 0;
  try {
    reserveRecords(outputCount);
    for (; reserved < outputCount; reserved++) {
      const output = outputs[reserved];
      if (output.cell === null) continue;
      checkLimit(output.length);
      output.room = reserve(output.record, output.length, 0, 0);
    }
  } catch (error) {
    while (reserved-- > 0) {
      const { cell, record, room } = outputs[reserved];
      if (cell !== null && !(isExclusive(record) && room === wordsOf(record))) freeBlock(room);
    }
    throw error;
  }
}

/** Stores every wanted result in its cell, and ends the use of scratch. */
export function deliverCells(): void {
  reserveAll();
  for (let i = 0; i < outputCount; i++) {
    const { cell, record, words, length, flags, room } = outputs[i];
    if (cell === null) continue;
    kernels.copy(room, words, length);
    cell.value = commit(record, room, length, flags);
  }
  endScratch();
}
