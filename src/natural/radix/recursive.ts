// Conversion between words and chunks, by halves.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { gatherChunks, peelChunks } from "./quadratic.ts";
import { divide, quotientLength } from "../divide/divide.ts";
import { multiply } from "../multiply/multiply.ts";
import { thresholds } from "../thresholds.ts";
import { scratchCopy, trim } from "../vector.ts";

// A table of powers has an entry for base^(count >> 1), base^(count >> 2), ... down to base^1, and
// then one with exponent 0. An even base gives low zero words, which are left out.
const EXPONENT = 0;
const WORDS = 1;
const LENGTH = 2;
const ZERO_WORDS = 3;
const ENTRY_WORDS = 4;

function scratchPowers(count: number, base: number): number {
  const levels = 31 - Math.clz32(count);
  const table = takeScratch((levels + 1) * ENTRY_WORDS);
  ints[table + levels * ENTRY_WORDS + EXPONENT] = 0;
  let power = takeScratch(1);
  let n = 1;
  let zeroWords = 0;
  ints[power] = 1;
  for (let level = levels; level > 0; level--) {
    const exponent = count >> level;
    const square = takeScratch(2 * n + 1);
    multiply(square, power, n, power, n);
    const top = exponent & 1 ? kernels.mulWord(square, square, 2 * n, base, 0) : 0;
    ints[square + 2 * n] = top;
    n = trim(square, 2 * n + 1);
    zeroWords *= 2;
    for (power = square; ints[power] === 0; power++, n--) zeroWords++;

    const entry = table + (level - 1) * ENTRY_WORDS;
    ints[entry + EXPONENT] = exponent;
    ints[entry + WORDS] = power;
    ints[entry + LENGTH] = n;
    ints[entry + ZERO_WORDS] = zeroWords;
  }
  return table;
}

/** Writes `count` chunks of a, by dividing it by the power at `entry` and converting each part. Destroys a. */
function split(
  chunks: number,
  count: number,
  a: number,
  an: number,
  base: number,
  entry: number,
): void {
  an = trim(a, an);
  const low = ints[entry + EXPONENT];
  if (low === 0 || an < thresholds.recursiveToDigits) {
    peelChunks(chunks, count, a, an, base);
    return;
  }
  const mark = scratchMark;
  const n = ints[entry + LENGTH];
  const zeroWords = ints[entry + ZERO_WORDS];
  const qn = quotientLength(an - zeroWords, n);
  const q = takeScratch(qn);
  if (qn !== 0) divide(q, a + zeroWords, a + zeroWords, an - zeroWords, ints[entry + WORDS], n);
  split(chunks + low, count - low, q, qn, base, entry + ENTRY_WORDS);
  popScratch(mark);
  split(chunks, low, a, Math.min(an, zeroWords + n), base, entry + ENTRY_WORDS);
}

/** Replaces `count` chunks with their value: the high part times the power at `entry`, plus the low part. */
function join(v: number, count: number, base: number, entry: number): void {
  const low = ints[entry + EXPONENT];
  if (low === 0 || count < thresholds.recursiveFromDigits) {
    gatherChunks(v, count, base);
    return;
  }
  const mark = scratchMark;
  const sum = scratchCopy(count, 0, 0);
  join(v, low, base, entry + ENTRY_WORDS);
  join(v + low, count - low, base, entry + ENTRY_WORDS);
  const high = trim(v + low, count - low);
  multiply(
    sum + ints[entry + ZERO_WORDS],
    v + low,
    high,
    ints[entry + WORDS],
    ints[entry + LENGTH],
  );
  kernels.add(v, sum, count, v, low);
  popScratch(mark);
}

export function toChunksRecursively(
  chunks: number,
  count: number,
  a: number,
  an: number,
  base: number,
): void {
  const mark = scratchMark;
  const table = scratchPowers(count, base);
  split(chunks, count, scratchCopy(an, a, an), an, base, table);
  popScratch(mark);
}

export function fromChunksRecursively(v: number, count: number, base: number): void {
  const mark = scratchMark;
  join(v, count, base, scratchPowers(count, base));
  popScratch(mark);
}
