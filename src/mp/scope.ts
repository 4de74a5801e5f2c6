import { checkFunction, fail, nameOperation } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import {
  type Context,
  isContext,
  liveContexts,
  releaseContext,
  useContext,
} from "../records/contexts.ts";
import { lookup } from "../records/operands.ts";
import { HELD, REFS, findRecord } from "../records/records.ts";
import { destroyRecord } from "../records/results.ts";
import { closeScope, depthOf, openScope, scopeDepth, setDepth } from "../records/scope-log.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";

function passOutward(value: unknown): void {
  if (scopeDepth === 0) return;
  const record = findRecord(value);
  if (record !== 0 && depthOf(record) === scopeDepth) setDepth(record, scopeDepth - 1);
  if (isContext(value) && value.state.depth === scopeDepth) value.state.depth--;
}

function releaseScope(): void {
  liveContexts.filter((state) => state.depth === scopeDepth).forEach(releaseContext);
  closeScope((record) => {
    ints[record + REFS] = 0;
    if (ints[record + HELD] === 0) destroyRecord(record, true);
    else setDepth(record, scopeDepth);
  });
}

function refuseAsync(): never {
  return fail("ARGUMENT", "fn must not be async: it would go on running after the call has ended");
}

/** Calls fn, refusing one that is declared async or that returns a promise. */
export function callSynchronous<T>(name: string, fn: () => T): T {
  checkFunction(fn, "fn");
  if (/Async|Generator/.test(Object.prototype.toString.call(fn))) refuseAsync();
  const result = fn();
  nameOperation(name);
  if (typeof (result as PromiseLike<unknown> | null | undefined)?.then === "function")
    refuseAsync();
  return result;
}

/**
 * Calls fn and returns its result. The integers, views and contexts made meanwhile are released when it
 * returns or throws, however many references they have. Three kinds pass to the enclosing scope instead:
 * what fn returns, what was given to `mp_keep`, and a result that consumed a destination from outside.
 * Raw blocks are not released.
 * @throws `ARGUMENT` if fn is async.
 */
export function mp_scope<T>(fn: () => T): T {
  enter("mp_scope");
  openScope();
  try {
    const result = callSynchronous("mp_scope", fn);
    passOutward(result);
    return result;
  } finally {
    releaseScope();
  }
}

/** Passes an integer, view or context made in the current scope to the enclosing one, and returns it. */
export function mp_keep<T extends mp | Context>(m: T): T {
  enter("mp_keep");
  if (isContext(m)) useContext(m, m.kind, "m");
  else lookup(m as mp, "m");
  passOutward(m);
  return m;
}
