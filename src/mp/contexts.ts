// What all contexts share: a list of the live ones, and their references to integers.

import { badArgument, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { flagsOf, lookup } from "./operands.ts";
import { type Audited, HELD, PUBLIC_FLAGS, REFS, recordWatcher } from "./records.ts";
import { destroyRecord, setFlags } from "./results.ts";
import { scopeDepth, setDepth } from "./scope-log.ts";
import { MP_BURN, type mp } from "./types.ts";

export interface ContextState extends Audited {
  readonly kind: string;
  /** The records of the caller's integers, and of those computed from them. */
  readonly given: number[];
  readonly derived: number[];
  /** The place in liveContexts, or -1 once destroyed. */
  index: number;
  depth: number;
  /** MP_BURN once the derived integers are known to be burnt, else 0. */
  burn: number;
}

/** Precomputed values for repeated work. The integers in a context belong to it: borrow them only. */
export interface Context<Kind extends string = string> {
  readonly kind: Kind;
  /** Private to the library. */
  readonly state: ContextState;
}

export const liveContexts: ContextState[] = [];

function hold(m: mp): number {
  const record = lookup(m, "m");
  ints[record + HELD]++;
  return record;
}

export function letGo(record: number): void {
  if ((--ints[record + HELD] | ints[record + REFS]) === 0) destroyRecord(record, true);
}

/** Takes over a temporary of the current frame. Cannot fail. */
export function holdDerived(state: ContextState, m: mp): void {
  const record = hold(m);
  setDepth(record, state.depth);
  state.derived.push(record);
  state.burn |= flagsOf(record) & MP_BURN;
}

/** Cannot fail, so it comes last. `given` are from `holdable`, and `derived` are temporaries. */
export function registerContext(kind: string, given: mp[], derived: mp[]): ContextState {
  const state: ContextState = {
    kind,
    given: given.map(hold),
    derived: [],
    index: liveContexts.length,
    depth: scopeDepth,
    burn: 0,
  };
  derived.forEach((m) => holdDerived(state, m));
  liveContexts.push(state);
  recordWatcher?.created(state);
  return state;
}

function burnRecord(record: number): void {
  setFlags(record, (flagsOf(record) & PUBLIC_FLAGS) | MP_BURN);
}

/** The caller may burn a modulus after making its context; what was derived from it follows. */
function spreadBurn(state: ContextState): number {
  const given = state.given;
  for (let i = 0; i < given.length && state.burn === 0; i++) {
    if (flagsOf(given[i]) & MP_BURN) {
      state.burn = MP_BURN;
      state.derived.forEach(burnRecord);
    }
  }
  return state.burn;
}

export function isContext(value: unknown): value is Context {
  return (
    typeof value === "object" &&
    value !== null &&
    "state" in value &&
    Array.isArray((value as Context).state?.given)
  );
}

/** Checks a context argument. Returns MP_BURN if the context is burnt, else 0. */
export function useContext(context: Context, kind: string, name: string): number {
  if (!isContext(context) || context.kind !== kind)
    badArgument(name, `a context of kind "${kind}"`, context);
  if (liveContexts[context.state.index] !== context.state) {
    fail("BAD_HANDLE", `${name} was destroyed${recordWatcher?.history(context.state) ?? ""}`);
  }
  return spreadBurn(context.state);
}

export function releaseContext(state: ContextState): void {
  spreadBurn(state);
  state.given.forEach(letGo);
  state.derived.forEach(letGo);
  const last = liveContexts[liveContexts.length - 1];
  liveContexts[(last.index = state.index)] = last;
  liveContexts.pop();
  state.index = -1;
  recordWatcher?.destroyed(state);
}

export function destroyContext(context: Context, kind: string, name: string): void {
  useContext(context, kind, name);
  if (context.state.kind !== kind) {
    fail("ARGUMENT", `${name} is part of a ${context.state.kind} context; destroy that instead`);
  }
  releaseContext(context.state);
}
