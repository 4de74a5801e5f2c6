// Releasing many things at once: scopes, and mp_dropall.

import { badArgument, checkFunction, fail } from "../arena/errors.ts";
import { hasHeap, ints } from "../arena/heap.ts";
import { MP_NEW } from "../records/constants.ts";
import { type ContextState, contextAt, isLive, moveContext } from "../records/context-lists.ts";
import {
  type Context,
  destroyable,
  isContext,
  releaseContext,
  stateOf,
} from "../records/contexts.ts";
import { HELD, REFS, VIEW, flagsOf, isExclusive } from "../records/fields.ts";
import { callUser } from "../records/frames.ts";
import { findRecord, issuerOf } from "../records/handles.ts";
import { tagOf } from "../records/octets.ts";
import { lookup, owned } from "../records/operands.ts";
import { freeRecord } from "../records/records.ts";
import { destroyRecord, release } from "../records/results.ts";
import { closeScope, depthOf, openScope, scopeDepth, setDepth } from "../records/scope-log.ts";
import { enter, enterToRead } from "../records/startup.ts";
import { MP_CONST, type mp } from "../records/types.ts";
import { contentsOf, isContainer } from "./containers.ts";

/** Moves a handle or a context out to the scope at `depth`, if it belongs to one inside that. */
function moveOut(value: unknown, depth: number): void {
  if (typeof value === "number") {
    const record = findRecord(value);
    if (record !== 0 && depthOf(record) > depth) setDepth(record, depth);
  } else {
    const { state } = value as Context;
    if (!isLive(state) || state.depth <= depth) return;
    moveContext(state, depth);
    state.derived.forEach((record) => depthOf(record) > depth && setDepth(record, depth));
  }
}

function passContentsOutward(result: object): void {
  callUser(() => contentsOf(result)).forEach((value) => moveOut(value, scopeDepth - 1));
}

/** Gives up all of the program's references. An integer that a context holds outlives them. */
function survivesScope(record: number): boolean {
  if (!isExclusive(record) && ints[record + HELD] !== 0) {
    ints[record + REFS] = 0;
    return true;
  }
  destroyRecord(record, true);
  return false;
}

function releaseScope(): void {
  for (let state; hasHeap() && (state = contextAt(scopeDepth)) !== undefined;)
    releaseContext(state);
  closeScope(survivesScope);
}

function refuseAsync(): never {
  return fail("ARGUMENT", "fn must not be async: it would go on running after the call has ended");
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && hasThen(value);
}

function hasThen(value: object): boolean {
  return callUser(() => typeof (value as PromiseLike<unknown>).then === "function");
}

/** Calls fn, refusing one that is declared async or that returns a promise. */
function callSynchronous<T>(fn: () => T): T {
  checkFunction(fn, "fn");
  if (fn.constructor !== Function && /Async|Generator/.test(tagOf(fn))) refuseAsync();
  const result = callUser(fn);
  if (isThenable(result)) refuseAsync();
  return result;
}

/**
 * Calls fn and returns its result. The integers, views and contexts made meanwhile are released when it
 * returns or throws, however many references they have. Three kinds pass to the enclosing scope instead:
 * what fn returns, alone or inside arrays and plain objects; what was given to `mp_keep`; and a result that
 * consumed a destination from outside. Raw blocks are not released.
 * @throws `ARGUMENT` if fn is async.
 */
export function mp_scope<T>(fn: () => T): T {
  enter("mp_scope");
  openScope();
  try {
    const result = callSynchronous(fn);
    if (typeof result === "number") moveOut(result, scopeDepth - 1);
    else if (typeof result === "object" && result !== null) passContentsOutward(result);
    return result;
  } finally {
    releaseScope();
  }
}

function checkLive(m: mp | Context): void {
  if (isContext(m)) stateOf(m, m.kind, "m");
  else lookup(m, "m");
}

/** Passes an integer, view or context made in the current scope to the enclosing one, and returns it. */
export function mp_keep<T extends mp | Context>(m: T): T {
  enterToRead("mp_keep");
  checkLive(m);
  moveOut(m, Math.max(scopeDepth - 1, 0));
  return m;
}

/** Takes an integer, view or context out of every open scope, as a cache filled on first use needs, and returns it. */
export function mp_unscope<T extends mp | Context>(m: T): T {
  enterToRead("mp_unscope");
  checkLive(m);
  moveOut(m, 0);
  return m;
}

/**
 * Releases everything inside an array or plain object, however nested: it drops a reference for each time
 * that a handle is stored there, frees views and destroys contexts. Getters are not run, and a number that this
 * heap never issued as a handle is passed over.
 * @throws `BAD_HANDLE`, releasing nothing, if one is dead or has too few references.
 */
export function mp_dropall(value: object | mp | null): void {
  const contents = contentsOf(value);
  enter("mp_dropall");
  if (typeof value === "number" && value !== MP_NEW) lookup(value, "value");
  if (typeof value !== "number" && value !== null && !isContainer(value)) {
    badArgument("value", "an array or a plain object", value);
  }
  const name = "a handle in value";
  const drops: Record<number, number> = {};
  const records: number[] = [];
  const states: ContextState[] = [];
  contents.forEach((m) => {
    if (typeof m !== "number") {
      states.push(destroyable(m, m.kind, "a context in value"));
    } else if (findRecord(m) !== 0 || issuerOf(m) !== "other") {
      const record = owned(m, name);
      if ((flagsOf(record) & (MP_CONST | VIEW)) === MP_CONST) return;
      drops[record] = (drops[record] ?? 0) + 1;
      if (drops[record] > ints[record + REFS])
        fail("BAD_HANDLE", `${name} is there more often than it has references`);
      records.push(record);
    }
  });
  records.forEach((record) =>
    flagsOf(record) & VIEW ? freeRecord(record, true) : release(record),
  );
  states.forEach((state) => isLive(state) && releaseContext(state));
}
