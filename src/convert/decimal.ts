// Decimal, the common radix, handled several characters at a time.

import { scanDecimal as portableScan } from "../kernels/portable/text.ts";
import { bytes, ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { ZEROS, storeAscii } from "./characters.ts";

const CHUNK_DIGITS = 9;

/** Writes the `count` chunks that the text fills. Returns false if a character is not a digit. */
export function scanDecimal(chunks: number, count: number, text: string): boolean {
  const mark = scratchMark;
  const length = count * CHUNK_DIGITS;
  const characters = takeScratch((length + 3) >> 2);
  ints[characters] = ints[characters + 1] = ZEROS;
  const valid =
    storeAscii(4 * characters + length - text.length, text) &&
    (kernels.extras?.scanDecimal ?? portableScan)(chunks, count, characters) !== 0;
  popScratch(mark);
  return valid;
}

/** Writes a value below 10,000. The products and shifts divide by 100 and 10, exactly in that range. */
function spellFour(text: Uint8Array, at: number, value: number): void {
  const hundreds = (value * 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f;
  const codes = ZEROS | tens | ((pairs - tens * 10) << 8);
  text[at] = codes;
  text[at + 1] = codes >> 8;
  text[at + 2] = codes >> 16;
  text[at + 3] = codes >> 24;
}

/** Writes a byte for each digit of `count` chunks, the highest first. */
export function spellDecimal(characters: number, chunks: number, count: number): void {
  const text = bytes;
  for (let i = count - 1, at = 4 * characters; i >= 0; i--, at += CHUNK_DIGITS) {
    const chunk = ints[chunks + i];
    const topFive = (chunk / 10000) | 0;
    const first = (topFive / 10000) | 0;
    text[at] = ZEROS | first;
    spellFour(text, at + 1, topFive - first * 10000);
    spellFour(text, at + 5, chunk - topFive * 10000);
  }
}
