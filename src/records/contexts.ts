// What all contexts share: their references to integers, their scope and their burn.

import { badArgument, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { type ContextState, home, isLive, listContext, unlistContext } from "./context-lists.ts";
import { HELD, VIEW, burnOf, changeCount, flagsOf, handleOf, wordsOf } from "./fields.ts";
import { lookup } from "./operands.ts";
import { recordWatcher } from "./records.ts";
import { destroyRecord } from "./results.ts";
import { logInScope, scopeDepth, scopesHaveClosed, setDepth } from "./scope-log.ts";
import { enter } from "./startup.ts";
import type { mp } from "./types.ts";

/** `using` works on a context wherever the engine, and so the compiler's library, has `Symbol.dispose`. */
type Disposer = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? { [K in Key]: () => void }
  : object;

/**
 * Precomputed values for repeated work. The integers in a context belong to it: borrow them only. It can
 * be declared with `using`, where the engine has `Symbol.dispose`.
 */
export interface Context<Kind extends string = string> extends Disposer {
  readonly kind: Kind;
  /** @internal */
  readonly state: ContextState;
}

export let contextsMade = 0;

function hold(state: ContextState, m: mp): number {
  const record = lookup(m, "m");
  changeCount(record, HELD, 1);
  state.burn |= burnOf(record);
  return record;
}

export function letGo(record: number): void {
  const remaining = changeCount(record, HELD, -1);
  if (ints[record + HELD] !== 0) return;
  if ((flagsOf(record) & VIEW) === 0) delete home.holders[wordsOf(record)];
  if (remaining === 0) destroyRecord(record, true);
}

/** Takes over a temporary of the current frame, which the program will never see. Cannot fail. */
export function holdDerived(state: ContextState, m: mp): void {
  state.derived.push(hold(state, m));
}

function noteHolder(state: ContextState, record: number): void {
  if (flagsOf(record) & VIEW) return;
  let holders = home.holders[wordsOf(record)] ?? [];
  if (holders.length > 2 * ints[record + HELD]) holders = holders.filter(isLive);
  holders.push(state);
  home.holders[wordsOf(record)] = holders;
}

/** Cannot fail, so it comes last. `given` are from `holdable`, and `derived` are temporaries. */
export function registerContext(
  kind: string,
  given: mp[],
  derived: mp[],
  workings: unknown = null,
): ContextState {
  const state: ContextState = {
    kind,
    given: [],
    derived: [],
    home,
    depth: 0,
    index: 0,
    serial: contextsMade++,
    burn: 0,
    workings,
  };
  given.forEach((m) => state.given.push(hold(state, m)));
  derived.forEach((m) => holdDerived(state, m));
  state.given.concat(state.derived).forEach((record) => noteHolder(state, record));
  // References that the program takes to a member end with the scope, as those to its own integers do.
  if (scopeDepth !== 0) {
    state.derived.forEach((record) => {
      setDepth(record, scopeDepth);
      logInScope(handleOf(record));
    });
  }
  listContext(state, scopeDepth);
  recordWatcher?.created(state);
  return state;
}

/** Like destroying, but it lets a context be destroyed earlier, as `mpmul_done` or a scope may. */
function dispose(this: Context): void {
  enter(`${this.kind}_destroy`);
  if (isLive(this.state)) destroyContext(this, this.kind, "the context");
}

/** The object that the program holds: `members`, with the kind and the state. */
export function exposeContext<T extends Context>(
  kind: T["kind"],
  state: ContextState,
  members: Omit<T, keyof Context>,
): T {
  const context: Record<string | symbol, unknown> = { kind, state };
  Object.keys(members).forEach(
    (name) => (context[name] = (members as Record<string, unknown>)[name]),
  );
  // eslint-disable-next-line no-restricted-globals -- only where the engine has it
  const key = typeof Symbol === "function" ? (Symbol as { dispose?: symbol }).dispose : undefined;
  if (key !== undefined) context[key] = dispose;
  return context as T;
}

export function isContext(value: unknown): value is Context {
  return (
    typeof value === "object" &&
    value !== null &&
    "state" in value &&
    Array.isArray((value as Context).state?.given)
  );
}

function badContext(context: Context, kind: string, name: string): never {
  if (!isContext(context) || context.kind !== kind)
    badArgument(name, `a context of kind "${kind}"`, context);
  if (context.state.home !== null) {
    fail("BAD_HANDLE", `${name} was destroyed by a reset, or is from another heap`);
  }
  const history = recordWatcher?.history(context.state) ?? "";
  const scopes =
    scopesHaveClosed && history === ""
      ? ", perhaps by an mp_scope that did not return or keep it"
      : "";
  return fail("BAD_HANDLE", `${name} was destroyed${scopes}${history}`);
}

/** Checks a context argument, before any other. */
export function stateOf(context: Context, kind: string, name: string): ContextState {
  const state = context?.kind === kind ? context.state : undefined;
  return state?.home === home ? state : badContext(context, kind, name);
}

export function releaseContext(state: ContextState): void {
  state.given.forEach(letGo);
  state.derived.forEach(letGo);
  unlistContext(state);
  state.home = null;
  recordWatcher?.destroyed(state, true);
}

/** The state of a context that may be released on its own. */
export function destroyable(context: Context, kind: string, name: string): ContextState {
  const state = stateOf(context, kind, name);
  if (state.kind !== kind)
    fail("ARGUMENT", `${name} is part of a ${state.kind} context; destroy that instead`);
  return state;
}

export function destroyContext(context: Context, kind: string, name: string): void {
  releaseContext(destroyable(context, kind, name));
}
