// When the pages of records and the handle table grow, and when they give their words back.
//
// A sweep takes time in proportion to the tables, so each waits until enough records have come or gone to pay for it.

import { freeWords } from "../arena/free-lists.ts";
import { isCramped } from "../arena/heap.ts";
import { yieldScratch } from "../arena/scratch.ts";
import { emptyParking } from "../arena/spans.ts";
import { countSoFar } from "./handle-count.ts";
import { doubleHandleTable, handleRoom, handleTable, shrinkHandleTable } from "./handles.ts";
import { addPage, freeEmptyPages, pagedRecords } from "./pages.ts";
import { liveRecords } from "./records.ts";

/** The most records that a function reserves at once. A sweep may come before it has taken them. */
export const MOST_RESERVED = 3;

/** Under shortage, a sweep visits at most this many records for each that has come or gone since the last. */
const RECORDS_SWEPT_FOR_EACH = 64;

/** The `churn` from which a shortage may sweep. */
let sweepAt = 0;

/** With this many live records or fewer, the tables are swept with no shortage. */
let settleAt = -1;

/** It rises by at least one for each record that is freed, and costs making and freeing nothing. */
export function churn(): number {
  return countSoFar() - liveRecords;
}

export function resetTables(): void {
  sweepAt = 0;
  settleAt = -1;
}

/**
 * For when the tables may lie among integers. Once most of those have died, new ones would take records and blocks
 * from all over what is left, and so cut it up. That matters in a heap that cannot grow much.
 */
export function settleTablesLater(): void {
  settleAt = isCramped() ? liveRecords >> 2 : -1;
}

function growTables(records: number): void {
  if (records > pagedRecords) addPage(0);
  if (records > handleRoom) doubleHandleTable();
  settleTablesLater();
}

/** Makes sure that the next `count` calls of takeRecord, at most MOST_RESERVED, can succeed. */
export function reserveRecords(count: number): void {
  const records = liveRecords + count;
  if (records > pagedRecords || records > handleRoom) growTables(records);
}

function sweep(): void {
  freeEmptyPages(liveRecords + MOST_RESERVED);
  // The margin keeps a table that has just been halved from doubling at once.
  shrinkHandleTable(liveRecords + (liveRecords >> 3) + MOST_RESERVED);
  sweepAt = churn() + 1 + Math.floor(pagedRecords / RECORDS_SWEPT_FOR_EACH);
}

/** Gives back what the tables can spare, when the heap is short of room. Returns whether anything changed. */
export function trimTables(): boolean {
  if (churn() < sweepAt) return false;
  const wasFree = freeWords;
  const wasAt = handleTable;
  sweep();
  return freeWords !== wasFree || handleTable !== wasAt;
}

/** Once most integers have died, leaves the free words in as few pieces as it can, before any is used. */
export function settleTables(): void {
  if (liveRecords > settleAt) return;
  settleAt = liveRecords === 0 ? -1 : liveRecords >> 1;
  emptyParking();
  yieldScratch();
  sweep();
}
