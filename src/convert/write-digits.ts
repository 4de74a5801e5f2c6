// From a magnitude to a plain run of digits.

import { bytes, ints } from "../arena/heap.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { toChunks } from "../natural/radix/chunks.ts";
import { bitsOf, burnOf, lengthOf, wordsOf } from "../records/fields.ts";
import { newRecord } from "../records/records.ts";
import { heapText } from "./characters.ts";
import { spellDecimal } from "./decimal.ts";
import { chunkBase, chunkDigits, digitCode } from "./digits.ts";
import { spellHex } from "./hex.ts";
import { shortAsDouble } from "./numbers.ts";
import { textShortcuts } from "./shortcuts.ts";

/** The last radix and its logarithm are kept, since finding one takes longer than writing a short integer. */
let lastRadix = 0;
let lastLogarithm = 0;

/** An upper bound on the digits of x, at most two too large. */
export function digitBound(x: number, radix: number): number {
  if (radix !== lastRadix) lastLogarithm = Math.log(Math.abs((lastRadix = radix)));
  return Math.floor((bitsOf(x) * Math.LN2) / lastLogarithm + 1e-6) + 1;
}

/** Writes a byte for each digit of `count` chunks, the highest first. */
function spellChunks(characters: number, chunks: number, count: number, radix: number): void {
  const base = Math.abs(radix);
  const perChunk = chunkDigits(base);
  for (let i = 0, at = 4 * characters + count * perChunk; i < count; i++) {
    for (let left = perChunk, chunk = ints[chunks + i]; left > 0; left--) {
      const rest = (chunk / base) | 0;
      bytes[--at] = digitCode(chunk - rest * base, radix);
      chunk = rest;
    }
  }
}

/** Where the bytes that `spellDigits` wrote end. */
export let digitsEnd = 0;

/** Begins scratch, and writes there the digits of x's magnitude. Returns the offset of the first byte. */
export function spellDigits(x: number, radix: number): number {
  const n = lengthOf(x);
  const base = Math.abs(radix);
  const isHex = textShortcuts && radix === 16;
  const perChunk = isHex ? 8 : chunkDigits(base);
  const count = isHex ? Math.max(n, 1) : ((digitBound(x, radix) + perChunk - 1) / perChunk) | 0;
  beginScratch(burnOf(x));
  // Words are chunks of eight hexadecimal digits as they stand. A zero borrows the word of MP_NEW.
  const chunks = isHex ? wordsOf(n === 0 ? newRecord : x) : takeScratch(count);
  if (!isHex) toChunks(chunks, count, wordsOf(x), n, chunkBase(base, perChunk));

  const characters = takeScratch(Math.ceil((count * perChunk) / 4));
  if (isHex) spellHex(characters, chunks, count);
  else if (textShortcuts && radix === 10) spellDecimal(characters, chunks, count);
  else spellChunks(characters, chunks, count, radix);
  let start = 4 * characters;
  digitsEnd = start + count * perChunk;
  for (const zero = digitCode(0, radix); start < digitsEnd - 1 && bytes[start] === zero;) start++;
  return start;
}

/** The digits of x's magnitude, with no leading zero unless it is zero. */
export function writeDigits(x: number, radix: number): string {
  // An engine may cache the text of a number, so a burnt one takes the long way.
  if (textShortcuts && radix === 10 && bitsOf(x) <= 53 && burnOf(x) === 0)
    return String(shortAsDouble(x));
  const text = heapText(spellDigits(x, radix), digitsEnd, radix > 0);
  endScratch();
  return text;
}
