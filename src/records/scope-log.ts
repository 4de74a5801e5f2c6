// Which integers the open scopes may have to release. A record's own depth is the truth; the log
// only saves searching for it, and may hold handles that have since died.

import { ints } from "../arena/heap.ts";
import { DEPTH_SHIFT, FLAGS, HANDLE, findRecord } from "./records.ts";

export let scopeDepth = 0;

const MIN_COMPACTION = 64;

/** One list of handles for each open scope, outermost first. */
const logs: { handles: number[]; compactAt: number }[] = [];

export function depthOf(record: number): number {
  return ints[record + FLAGS] >> DEPTH_SHIFT;
}

function belongsTo(handle: number, depth: number): boolean {
  const record = findRecord(handle);
  return record !== 0 && depthOf(record) === depth;
}

/** Gives a record to the scope at `depth`; 0 is outside all scopes. */
export function setDepth(record: number, depth: number): void {
  ints[record + FLAGS] = (ints[record + FLAGS] & ((1 << DEPTH_SHIFT) - 1)) | (depth << DEPTH_SHIFT);
  if (depth !== 0) logHandle(ints[record + HANDLE], depth);
}

function logHandle(handle: number, depth: number): void {
  const log = logs[depth - 1];
  if (log.handles.push(handle) < log.compactAt) return;
  log.handles = log.handles.filter((logged) => belongsTo(logged, depth));
  log.compactAt = 2 * log.handles.length + MIN_COMPACTION;
}

export function openScope(): void {
  scopeDepth = logs.push({ handles: [], compactAt: MIN_COMPACTION });
}

/** Closes the innermost scope, and visits each record that still belongs to it. */
export function closeScope(visit: (record: number) => void): void {
  const depth = scopeDepth--;
  logs.pop()?.handles.forEach((handle) => {
    if (belongsTo(handle, depth)) visit(findRecord(handle));
  });
}
