// The heap in words, for people. Nothing here shows a burnt value.

import { counters } from "../arena/blocks.ts";
import { fail } from "../arena/errors.ts";
import { freeWords } from "../arena/free-lists.ts";
import { FREE, blockFlags } from "../arena/header.ts";
import { heapWords, ints } from "../arena/heap.ts";
import { callSynchronous } from "../mp/scope.ts";
import {
  CAPACITY,
  HELD,
  LENGTH,
  REFS,
  VIEW,
  burnOf,
  flagsOf,
  lengthOf,
  signOf,
  wordsOf,
} from "../records/fields.ts";
import { findRecord, looksLikeHandle } from "../records/handles.ts";
import { lookup, refresh } from "../records/operands.ts";
import { recordWatcher } from "../records/records.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_CONST, MP_UNDEF, type mp } from "../records/types.ts";
import { type ArenaMark, type Leak, findLeaks, mparena_mark } from "./leaks.ts";
import { forEachBlock } from "./walk.ts";

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function heapSummary(): string {
  let largest = 0;
  forEachBlock((v, size) => {
    if (blockFlags(v) & FREE) largest = Math.max(largest, size);
  });
  const fragmentation = freeWords === 0 ? 0 : 100 * (1 - largest / freeWords);
  return (
    `heap ${heapWords * 4} bytes: ${counters.usedWords * 4} used, peak ${counters.peakWords * 4}, ` +
    `${freeWords * 4} free, largest free block ${largest * 4}, fragmentation ${fragmentation.toFixed(1)}%`
  );
}

const HANDLES_SHOWN = 4;

function totalBytes(leaks: Leak[]): number {
  return leaks.reduce((sum, leak) => sum + leak.words * 4, 0);
}

function describeGroup(group: Leak[]): string {
  const { kind, flags, site } = group[0];
  const handles = group
    .slice(0, HANDLES_SHOWN)
    .map((leak) => leak.handle)
    .join(", ");
  const place =
    site === null ? `(${handles}${group.length > HANDLES_SHOWN ? ", ..." : ""})` : `at ${site}`;
  const noun = `${flags & MP_BURN ? "burnt " : ""}${kind === "reference" ? "extra reference" : kind}`;
  const count =
    kind === "reference" ? group.reduce((sum, leak) => sum + leak.refs, 0) : group.length;
  return `  ${totalBytes(group)} bytes in ${plural(count, noun)} ${place}`;
}

function report(leaks: Leak[]): string {
  const bySite: Record<string, Leak[]> = {};
  leaks.forEach((leak) =>
    (bySite[`${leak.kind} ${leak.flags & MP_BURN} ${leak.site}`] ??= []).push(leak),
  );
  const groups = Object.keys(bySite).map((key) => bySite[key]);
  groups.sort((x, y) => totalBytes(y) - totalBytes(x));
  const lines = [
    leaks.length === 0 ? "no leaks" : `${plural(leaks.length, "leak")}, ${totalBytes(leaks)} bytes`,
  ];
  const hint =
    leaks.length !== 0 && recordWatcher === null
      ? ["mparena_init({ audit: true }) shows where each was made"]
      : [];
  return lines.concat(groups.map(describeGroup), hint, heapSummary()).join("\n");
}

/** `mparena_leaks` as text, grouped by site and largest first, with the heap's size and fragmentation. */
export function mparena_report(mark?: ArenaMark): string {
  enter("mparena_report");
  return report(findLeaks(mark));
}

/**
 * Calls fn and returns its result, insisting that it released all that it made.
 * @throws `LEAK`, with the report, if it did not; `ARGUMENT` if fn is async.
 */
export function mparena_assertclean<T>(fn: () => T): T {
  const mark = mparena_mark();
  enter("mparena_assertclean");
  const result = callSynchronous(fn);
  const leaks = findLeaks(mark);
  if (leaks.length !== 0) fail("LEAK", report(leaks));
  return result;
}

const FLAG_NAMES = ["MP_NEG", "MP_BURN", "MP_CONST", "MP_UNDEF"];
const WORDS_SHOWN = 8;

/** Hexadecimal, straight from the words, so that inspecting needs no room in the heap. */
function describeValue(record: number): string {
  if (flagsOf(record) & VIEW && !refresh(record)) return "<freed words>";
  if (burnOf(record) !== 0) return "<burnt>";
  if (flagsOf(record) & MP_UNDEF) return "<undefined>";
  const n = lengthOf(record);
  let text = signOf(record) === 0 ? "0x" : "-0x";
  for (let i = n - 1; i >= 0; i--) {
    if (i < n - WORDS_SHOWN / 2 && i >= WORDS_SHOWN / 2) {
      text += "...";
      i = WORDS_SHOWN / 2 - 1;
    }
    const digits = (ints[wordsOf(record) + i] >>> 0).toString(16);
    text += i === n - 1 ? digits : `0000000${digits}`.slice(-8);
  }
  return n === 0 ? "0x0" : text;
}

/** One line for a debugger: the value, hidden if burnt, then the words, flags and count. A destroyed handle is described too. */
export function mp_inspect(m: mp): string {
  enter("mp_inspect");
  if (findRecord(m) === 0 && looksLikeHandle(m))
    return `mp ${m}: destroyed${recordWatcher?.history(m) ?? ""}`;
  const record = lookup(m, "m");
  const value = describeValue(record);
  const flags = FLAG_NAMES.filter((_, bit) => flagsOf(record) & (1 << bit)).join("|") || "0";
  const room = flagsOf(record) & MP_CONST ? "" : ` of ${ints[record + CAPACITY]}`;
  const words = `words ${ints[record + LENGTH]}${room} at ${wordsOf(record)}`;
  const refs = ints[record + REFS] + ints[record + HELD];
  return `${flagsOf(record) & VIEW ? "view" : "mp"} ${m}: ${value}, ${words}, flags ${flags}, refs ${refs}`;
}
