// Which integers the open scopes may have to release. A record's own depth is the truth; the log only
// saves searching for it, and may hold handles that have since died or left the scopes.

import { ints } from "../arena/heap.ts";
import { DEPTH_SHIFT, FLAGS } from "./fields.ts";
import { findRecord } from "./handles.ts";

export let scopeDepth = 0;
export let scopesHaveClosed = false;

const MIN_COMPACTION = 256;

/** Handles in the order that they were made. Only the first `logLength` count, so it is never reallocated to shrink. */
const log: number[] = [];
let logLength = 0;
let compactAt = MIN_COMPACTION;

/** For each open scope, outermost first, the log's length when it opened. */
const starts: number[] = [];

export function depthOf(record: number): number {
  return ints[record + FLAGS] >> DEPTH_SHIFT;
}

/** 0 is outside all scopes. A record that belonged to none must also be logged. */
export function setDepth(record: number, depth: number): void {
  ints[record + FLAGS] = (ints[record + FLAGS] & ((1 << DEPTH_SHIFT) - 1)) | (depth << DEPTH_SHIFT);
}

/** Forgets the dead, so that a long loop inside one scope does not fill the log. */
function compactLog(): void {
  let kept = 0;
  for (let depth = 0, at = 0; depth < scopeDepth; depth++) {
    const end = depth + 1 < scopeDepth ? starts[depth + 1] : logLength;
    starts[depth] = kept;
    for (; at < end; at++) if (findRecord(log[at]) !== 0) log[kept++] = log[at];
  }
  logLength = kept;
  compactAt = 2 * kept + scopeDepth + MIN_COMPACTION;
}

/** Notes an integer that has just joined one of the open scopes. */
export function logInScope(handle: number): void {
  log[logLength++] = handle;
  if (logLength >= compactAt) compactLog();
}

export function openScope(): void {
  starts[scopeDepth++] = logLength;
}

/**
 * Closes the innermost scope, and visits each record that still belongs to it. The visitor frees the
 * record and returns false, or returns true to pass it to the enclosing scope.
 */
export function closeScope(survives: (record: number) => boolean): void {
  const depth = scopeDepth--;
  let kept = starts[scopeDepth];
  scopesHaveClosed = true;
  for (let at = kept; at < logLength; at++) {
    const record = findRecord(log[at]);
    if (record === 0) continue;
    if (depthOf(record) === depth) {
      if (!survives(record)) continue;
      setDepth(record, scopeDepth);
    }
    if (depthOf(record) !== 0) log[kept++] = log[at];
  }
  logLength = kept;
}
