// What is live now that was not at a mark.

import { blockCapacity, isBurnt } from "../arena/blocks.ts";
import { badArgument } from "../arena/errors.ts";
import { RAW, blockFlags } from "../arena/header.ts";
import { ints } from "../arena/heap.ts";
import { type ContextState, liveContexts } from "../records/context-lists.ts";
import { contextsMade } from "../records/contexts.ts";
import {
  CAPACITY,
  HELD,
  PUBLIC_FLAGS,
  REFS,
  VIEW,
  burnOf,
  flagsOf,
  handleOf,
} from "../records/fields.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN } from "../records/types.ts";
import { activeSanitizer } from "./sanitizer.ts";
import { type Site, locate } from "./sites.ts";
import { forEachBlock, forEachRecord } from "./walk.ts";

/** What was live at some moment. It is an ordinary object, needs no release, and its members are private. */
export interface ArenaMark {
  readonly refs: Readonly<Record<number, number>>;
  readonly blocks: Readonly<Record<number, unknown>>;
  readonly contexts: number;
}

/** One thing that has not been released. */
export interface Leak {
  /** A `"reference"` is an extra count on an integer older than the mark. */
  kind: "integer" | "view" | "block" | "context" | "reference";
  /** The handle; for a block its pointer; for a context the handle of its first integer, or 0. */
  handle: number;
  /** The words that it keeps allocated. */
  words: number;
  /** How many references are unaccounted for. */
  refs: number;
  flags: number;
  /** In audit mode, the `file:line` that made it; otherwise null. */
  site: string | null;
}

function forEachRawBlock(visit: (v: number, identity: unknown) => void): void {
  forEachBlock((v) => {
    // Outside audit mode, a new block where an old one was is told apart only by its size.
    if (blockFlags(v) & RAW) visit(v, activeSanitizer()?.blockSite(v) ?? blockCapacity(v));
  });
}

/** Notes what is live now, in time and space proportional to that. */
export function mparena_mark(): ArenaMark {
  enter("mparena_mark");
  const refs: Record<number, number> = {};
  const blocks: Record<number, unknown> = {};
  forEachRecord((record) => (refs[handleOf(record)] = ints[record + REFS]));
  forEachRawBlock((v, identity) => (blocks[v] = identity));
  return { refs, blocks, contexts: contextsMade };
}

function where(site: Site | undefined): string | null {
  return site === undefined ? null : locate(site);
}

function contextLeak(state: ContextState): Leak {
  const records = state.given.concat(state.derived);
  const unshared = records.filter(
    (record) =>
      ints[record + REFS] === 0 && ints[record + HELD] === 1 && (flagsOf(record) & VIEW) === 0,
  );
  return {
    kind: "context",
    handle: records.length === 0 ? 0 : handleOf(records[0]),
    words: unshared.reduce((sum, record) => sum + ints[record + CAPACITY], 0),
    refs: 1,
    flags: records.reduce((flags, record) => flags | burnOf(record), 0),
    site: where(activeSanitizer()?.ownerSite(state)),
  };
}

export function findLeaks(mark: ArenaMark = { refs: {}, blocks: {}, contexts: 0 }): Leak[] {
  if (typeof mark?.contexts !== "number") badArgument("mark", "what mparena_mark returned", mark);
  const sanitizer = activeSanitizer();
  const leaks = liveContexts()
    .filter((state) => state.serial >= mark.contexts)
    .map(contextLeak);
  forEachRecord((record) => {
    const handle = handleOf(record);
    const older = handle in mark.refs;
    const refs = ints[record + REFS] - (older ? mark.refs[handle] : 0);
    if (refs <= 0) return;
    const kind = older ? "reference" : flagsOf(record) & VIEW ? "view" : "integer";
    const words = kind === "view" ? 0 : ints[record + CAPACITY];
    const site = where(older ? sanitizer?.copySite(handle) : sanitizer?.ownerSite(handle));
    leaks.push({ kind, handle, words, refs, flags: flagsOf(record) & PUBLIC_FLAGS, site });
  });
  forEachRawBlock((v, identity) => {
    if (mark.blocks[v] === identity) return;
    const site = where(sanitizer?.blockSite(v));
    leaks.push({
      kind: "block",
      handle: v,
      words: blockCapacity(v),
      refs: 1,
      flags: isBurnt(v) ? MP_BURN : 0,
      site,
    });
  });
  return leaks.sort((x, y) => y.words - x.words);
}

/** Everything made since the mark, or ever, that is still live, largest first. */
export function mparena_leaks(mark?: ArenaMark): Leak[] {
  enter("mparena_leaks");
  return findLeaks(mark);
}
