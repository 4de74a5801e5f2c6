// The live contexts, by scope and by the integers that they hold.

import type { Audited } from "./records.ts";

export interface ContextState extends Audited {
  readonly kind: string;
  /** The records of the caller's integers, and of those computed from them. */
  readonly given: number[];
  readonly derived: number[];
  /** What it lives in, or null once it is destroyed. A context from any other heap has another. */
  home: Home | null;
  /** The scope that it belongs to, and its place in that scope's list. */
  depth: number;
  index: number;
  /** How many contexts were made before it. */
  readonly serial: number;
  /** MP_BURN if any of its integers is burnt, else 0. */
  burn: number;
  /** Whatever else its kind needs. Functions read it here, where the program cannot have changed it. */
  workings: unknown;
}

interface Home {
  /** The live contexts of each scope, outermost first. */
  readonly byDepth: ContextState[][];
  /** By the block of an integer that contexts hold, those contexts, and perhaps some that are dead. */
  readonly holders: Record<number, ContextState[] | undefined>;
}

export let home: Home;
export function resetContexts(): void {
  home = { byDepth: [], holders: {} };
}

export function isLive(state: ContextState): boolean {
  return state.home === home;
}

export function liveContexts(): ContextState[] {
  return home.byDepth.reduce((all, list) => all.concat(list), []);
}

/** One of the contexts that belong to the scope at this depth, if there are any. */
export function contextAt(depth: number): ContextState | undefined {
  const lists = home.byDepth;
  return depth < lists.length && lists[depth].length !== 0 ? lists[depth][0] : undefined;
}

export function listContext(state: ContextState, depth: number): void {
  state.depth = depth;
  // Some small engines allow no hole in an array.
  while (home.byDepth.length <= depth) home.byDepth.push([]);
  state.index = home.byDepth[depth].push(state) - 1;
}

export function unlistContext(state: ContextState): void {
  const others = home.byDepth[state.depth];
  const last = others.pop() as ContextState;
  if (last !== state) others[(last.index = state.index)] = last;
}

export function moveContext(state: ContextState, depth: number): void {
  unlistContext(state);
  listContext(state, depth);
}

/** The live contexts that hold the integer which owns this block. */
export function holdersOf(block: number): ContextState[] | undefined {
  return home.holders[block]?.filter(isLive);
}
