// Between a magnitude and a plain run of digits. A radix from 2 to 62 uses 0-9, a-z, A-Z; a negative
// radix is Catacomb's raw form, where each character's code is the digit.

import { checkInteger } from "../arena/errors.ts";
import { bytes, ints } from "../arena/heap.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { fromChunks, toChunks } from "../natural/chunks.ts";
import { wordsForBits } from "../natural/vector.ts";
import { MP_NEW } from "../records/constants.ts";
import { bitsOf, burnOf, lengthOf, wordsOf } from "../records/operands.ts";
import { checkLimit, deliver } from "../records/results.ts";
import { MP_NEG, type mp } from "../records/types.ts";
import { heapText, storesInBulk } from "./characters.ts";
import { scanDecimal, spellDecimal } from "./decimal.ts";
import { magnitudeAsDouble } from "./numbers.ts";

export const MAX_RADIX = 62;
const NOT_A_DIGIT = 0xffff;

const CODE_0 = 48;
const CODE_UPPER_A = 65;
const CODE_LOWER_A = 97;
const LETTERS = 26;

export function checkRadix(radix: number): void {
  checkInteger(radix, "radix", 2, MAX_RADIX);
}

/** What a character is worth. It is a digit if that is below the radix's magnitude. */
export function digitValue(code: number, radix: number): number {
  if (radix < 0) return code;
  if (code >= CODE_0 && code < CODE_0 + 10) return code - CODE_0;
  if (code >= CODE_LOWER_A && code < CODE_LOWER_A + LETTERS) return code - CODE_LOWER_A + 10;
  if (code < CODE_UPPER_A || code >= CODE_UPPER_A + LETTERS) return NOT_A_DIGIT;
  return code - CODE_UPPER_A + (radix > 36 ? 36 : 10);
}

function digitCode(value: number, radix: number): number {
  if (radix < 0) return value;
  return value + (value < 10 ? CODE_0 : value < 36 ? CODE_LOWER_A - 10 : CODE_UPPER_A - 36);
}

/** How many digits go to a chunk, whose base is at most 2^30. */
function chunkDigits(base: number): number {
  let digits = 0;
  for (let power = base; power <= 1 << 30; power *= base) digits++;
  return digits;
}

function chunkBase(base: number, digits: number): number {
  let power = 1;
  while (digits-- > 0) power *= base;
  return power;
}

/** An upper bound on the digits of x, at most two too large. */
export function digitBound(x: number, radix: number): number {
  return Math.floor((bitsOf(x) * Math.LN2) / Math.log(Math.abs(radix)) + 1e-6) + 1;
}

/** Writes the `count` chunks of the text from `start`. Returns false if a character is not a digit. */
function scanChunks(
  chunks: number,
  count: number,
  text: string,
  start: number,
  radix: number,
): boolean {
  const base = Math.abs(radix);
  const perChunk = chunkDigits(base);
  for (let i = count - 1, at = start; i >= 0; i--) {
    let chunk = 0;
    for (const end = text.length - i * perChunk; at < end; at++) {
      const code = text.charCodeAt(at);
      const digit = radix === 10 ? code ^ CODE_0 : digitValue(code, radix);
      if (digit >= base) return false;
      chunk = (Math.imul(chunk, base) + digit) | 0;
    }
    ints[chunks + i] = chunk;
  }
  return true;
}

/**
 * Delivers the value of the digits from `start` to the end of the text. If there are none, or any
 * character is not a digit, it changes nothing and returns MP_NEW.
 */
export function readDigits(
  dest: number,
  text: string,
  start: number,
  radix: number,
  negative: boolean,
): mp {
  if (start >= text.length) return MP_NEW;
  while (text.charCodeAt(start) === digitCode(0, radix)) start++;
  const base = Math.abs(radix);
  const perChunk = chunkDigits(base);
  const count = Math.ceil((text.length - start) / perChunk) | 0;
  checkLimit(wordsForBits((text.length - start - 1) * Math.log(base) * Math.LOG2E - 1));
  beginScratch(burnOf(dest));
  const v = takeScratch(count);
  const valid =
    radix === 10 && storesInBulk(text.length - start)
      ? scanDecimal(v, count, text.slice(start))
      : scanChunks(v, count, text, start, radix);
  if (!valid) {
    endScratch();
    return MP_NEW;
  }
  fromChunks(v, count, chunkBase(base, perChunk));
  return deliver(dest, v, count, negative ? MP_NEG : 0);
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

/** The digits of x's magnitude, with no leading zero unless it is zero. */
export function writeDigits(x: number, radix: number): string {
  // An engine may cache the text of a number, so a burnt one takes the long way.
  if (radix === 10 && bitsOf(x) <= 53 && burnOf(x) === 0) return String(magnitudeAsDouble(x));
  const base = Math.abs(radix);
  const perChunk = chunkDigits(base);
  const count = Math.ceil(digitBound(x, radix) / perChunk) | 0;
  beginScratch(burnOf(x));
  const chunks = takeScratch(count);
  toChunks(chunks, count, wordsOf(x), lengthOf(x), chunkBase(base, perChunk));

  const characters = takeScratch(Math.ceil((count * perChunk) / 4));
  if (radix === 10) spellDecimal(characters, chunks, count);
  else spellChunks(characters, chunks, count, radix);
  let start = 4 * characters;
  const end = start + count * perChunk;
  while (start < end - 1 && bytes[start] === digitCode(0, radix)) start++;
  const text = heapText(start, end, radix > 0);
  endScratch();
  return text;
}
