// The scratch stack. Small requests are carved from a fixed base; one that does not fit takes a span
// of its own until it is popped. Scratch never moves, and is always at an even offset.
//
// A public function brackets its use with beginScratch and endScratch. In between it calls neither
// another public function nor the user's code, so uses never nest and `fail` can release all of it.

import { allocateSpan, freeSpan } from "./allocator.ts";
import { blockWatcher, countUsed, counters } from "./blocks.ts";
import { blockSize } from "./header.ts";
import { heapWords, ints, wipe } from "./heap.ts";

/** A mark is the words used in the base, plus this for each span. */
const SPAN_MARK = 1 << 14;
const MAX_BASE_WORDS = 4096;

/** A span starts with the previous span's offset and a word of alignment. */
const SPAN_LINK_WORDS = 2;

export let scratchBase = 0;
let baseWords = 0;
let dirtyWords = 0;
let lastSpan = 0;
let secret = 0;

/** The top of the stack: what popScratch takes to release everything taken since. */
export let scratchMark = 0;

export function resetScratch(words: number = Math.min(heapWords >> 3, MAX_BASE_WORDS)): void {
  baseWords = words;
  scratchBase = allocateSpan(words);
  scratchMark = dirtyWords = lastSpan = secret = 0;
}

/** With `burnt` nonzero, everything taken until endScratch is wiped when it is released. */
export function beginScratch(burnt: number): void {
  secret = burnt;
}

export function takeScratch(words: number): number {
  const used = scratchMark & (SPAN_MARK - 1);
  if (words > baseWords - used - 1) return takeSpan(words);
  const even = (words + 1) & ~1;
  scratchMark += even;
  if (used + even > dirtyWords) dirtyWords = used + even;
  return scratchBase + used;
}

function takeSpan(words: number): number {
  const span = allocateSpan(words + SPAN_LINK_WORDS);
  countUsed(blockSize(span));
  blockWatcher?.tookScratch();
  ints[span] = lastSpan;
  lastSpan = span;
  scratchMark += SPAN_MARK;
  return span + SPAN_LINK_WORDS;
}

export function popScratch(mark: number): void {
  while (scratchMark - mark >= SPAN_MARK) {
    const span = lastSpan;
    lastSpan = ints[span];
    scratchMark -= SPAN_MARK;
    counters.usedWords -= blockSize(span);
    if (secret !== 0) wipe(span, blockSize(span) - 1);
    freeSpan(span);
  }
  scratchMark = mark;
}

function releaseScratch(): void {
  if (scratchMark >= SPAN_MARK) popScratch(0);
  if (secret !== 0) wipe(scratchBase, dirtyWords);
  scratchMark = dirtyWords = 0;
}

export function endScratch(): void {
  if ((scratchMark | dirtyWords) !== 0) releaseScratch();
  secret = 0;
}
