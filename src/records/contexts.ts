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
  /** MP_BURN if any of those integers is burnt, else 0. */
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
  state.given.forEach((record) => (state.burn |= flagsOf(record) & MP_BURN));
  derived.forEach((m) => holdDerived(state, m));
  liveContexts.push(state);
  recordWatcher?.created(state);
  return state;
}

/** Burns an integer that owns its words. Each context that holds it follows, with all that it derived. */
export function burnOwner(record: number): void {
  if (flagsOf(record) & MP_BURN) return;
  setFlags(record, (flagsOf(record) & PUBLIC_FLAGS) | MP_BURN);
  if (ints[record + HELD] === 0) return;
  liveContexts.forEach((state) => {
    if (state.given.indexOf(record) < 0 && state.derived.indexOf(record) < 0) return;
    state.burn = MP_BURN;
    state.derived.forEach(burnOwner);
  });
}

/** The object that the program holds: `members`, with the kind and the state. */
export function exposeContext<T extends Context>(
  kind: T["kind"],
  state: ContextState,
  members: Omit<T, keyof Context>,
): T {
  return { kind, state, ...members } as T;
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
  return context.state.burn;
}

export function releaseContext(state: ContextState): void {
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
