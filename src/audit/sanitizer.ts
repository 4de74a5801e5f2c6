// Audit mode: remembers where things were made and freed, guards blocks, and poisons fresh words.
// Its tables are outside the heap, and hold no value.

import type { BlockWatcher } from "../arena/blocks.ts";
import { fail } from "../arena/errors.ts";
import { blockSize } from "../arena/header.ts";
import { fillWords, ints } from "../arena/heap.ts";
import { CAPACITY, LENGTH, VIEW, flagsOf, handleOf, wordsOf } from "../records/fields.ts";
import {
  type Audited,
  type RecordWatcher,
  constantWords,
  recordWatcher,
} from "../records/records.ts";
import { MP_UNDEF, type mp } from "../records/types.ts";
import { type Site, captureSite, describeSite } from "./sites.ts";

const POISON = 0xdeadbeef | 0;
const GUARD = 0xfdfdfdfd | 0;
const GUARD_WORDS = 2;

/** At least this many of the latest destroyed integers keep their history. */
const REMEMBERED = 10000;

interface Life {
  readonly made: Site;
  freed?: Site;
  /** The mp_copy calls that no drop has matched yet, a drop being taken to match the latest. */
  copies?: Site[];
  /** For a view, the block that it was built over. */
  over?: Life;
}

interface BlockLife extends Life {
  words: number;
}

export interface Sanitizer extends BlockWatcher, RecordWatcher {
  blockSite(v: number): Site | undefined;
  ownerSite(owner: mp | Audited): Site | undefined;
  copySite(m: mp): Site | undefined;
  /** Throws, once, for a damaged guard found while its block was being freed. */
  reportDamage(): void;
}

/** Null unless the heap is in audit mode. */
export function activeSanitizer(): Sanitizer | null {
  return recordWatcher as Sanitizer | null;
}

export function createSanitizer(): Sanitizer {
  const blocks: Record<number, BlockLife> = {};
  const live: Record<number, Life> = {};
  let dead: Record<number, Life> = {};
  let longDead: Record<number, Life> = {};
  let deadCount = 0;
  let damage = "";

  function lifeOf(owner: mp | Audited): Life | undefined {
    if (typeof owner === "object") return owner.auditNote as Life | undefined;
    return live[owner] ?? dead[owner] ?? longDead[owner];
  }

  /** Notes a damaged guard and mends it, so that the block can still be freed. */
  function inspectGuard(v: number): void {
    const { words, made } = blocks[v];
    for (let i = words; i < blockSize(v) - 1; i++) {
      if (ints[v + i] !== GUARD)
        damage ||= `word ${i} of a ${words}-word block was written; the block was made ${describeSite(made)}`;
      ints[v + i] = GUARD;
    }
  }

  function reportDamage(): void {
    const message = damage;
    damage = "";
    if (message !== "") fail("CORRUPT", message);
  }

  function verify(v: number): void {
    inspectGuard(v);
    reportDamage();
  }

  function verifyAlive(life: unknown, subject: string): void {
    const block = life as Life | undefined;
    if (!block?.freed) return;
    const story = `made ${describeSite(block.made)}, and freed or moved ${describeSite(block.freed)}`;
    fail("BAD_POINTER", `${subject} words that were ${story}`);
  }

  return {
    guardWords: GUARD_WORDS,
    call: null,
    entered(): void {},
    verifyAlive,
    lifeOfBlock: (v) => blocks[v],

    shrunk(v, words): void {
      blocks[v].words = words;
      fillWords(v + words, blockSize(v) - 1 - words, GUARD);
    },

    verify,
    reportDamage,
    capacity: (v) => (v === constantWords ? blockSize(v) - 1 : blocks[v].words),
    blockSite: (v) => blocks[v].made,
    ownerSite: (owner) => lifeOf(owner)?.made,

    copySite: (m) => live[m].copies?.slice(-1)[0],

    copied(m): void {
      (live[m].copies ??= []).push(captureSite());
    },

    released(m): void {
      live[m].copies?.pop();
    },

    allocated(v, words): void {
      blocks[v] = { made: captureSite(), words };
      fillWords(v, words, POISON);
      fillWords(v + words, blockSize(v) - 1 - words, GUARD);
    },

    freeing(v): void {
      inspectGuard(v);
      blocks[v].freed = captureSite();
      delete blocks[v];
    },

    created(owner): void {
      if (typeof owner === "object") owner.auditNote = { made: captureSite() };
      else live[owner] = { made: captureSite() };
    },

    destroyed(owner, seen): void {
      const life = lifeOf(owner) as Life;
      life.freed = captureSite();
      if (typeof owner === "object") return;
      delete live[owner];
      if (!seen) return;
      if (++deadCount % REMEMBERED === 0) {
        longDead = dead;
        dead = {};
      }
      dead[owner] = life;
    },

    history(owner): string {
      const life = lifeOf(owner);
      return life?.freed
        ? `; it was made ${describeSite(life.made)}, and freed ${describeSite(life.freed)}`
        : "";
    },

    built(view): void {
      live[handleOf(view)].over = blocks[ints[view + CAPACITY]];
    },

    using(record, name, reading): void {
      const { made, over } = live[handleOf(record)];
      if (over?.freed && ints[record + LENGTH] !== 0) verifyAlive(over, `${name} is a view of`);
      if ((flagsOf(record) & VIEW) === 0) verify(wordsOf(record));
      if (reading && flagsOf(record) & MP_UNDEF) {
        fail(
          "ARGUMENT",
          `${name} has MP_UNDEF set, so it has no value yet; it was made ${describeSite(made)}`,
        );
      }
    },
  };
}
