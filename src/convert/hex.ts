// Hexadecimal, which goes to and from words directly.

import { hasRoom } from "../arena/allocator.ts";
import { bytes, ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import type { ExtraKernels } from "../kernels/interface/extras.ts";
import { ZEROS, storeAscii, storesInBulk } from "./characters.ts";

const WORD_DIGITS = 8;

/**
 * Negative if this is not the code of a hexadecimal digit. It has no branch, since a processor cannot predict
 * whether a digit or a letter comes next.
 */
function faultOf(code: number): number {
  const lower = code | 0x20;
  return ((code - 0x30) | (0x39 - code)) & ((lower - 0x61) | (0x66 - lower));
}

export function endOfHex(text: string, at: number): number {
  while (at < text.length && faultOf(text.charCodeAt(at)) >= 0) at++;
  return at;
}

function scanInBulk(extras: ExtraKernels, d: number, n: number, text: string): boolean {
  const mark = scratchMark;
  const characters = takeScratch(2 * n);
  ints[characters] = ints[characters + 1] = ZEROS;
  const valid =
    storeAscii(4 * characters + WORD_DIGITS * n - text.length, text) &&
    extras.scanHex(d, n, characters) !== 0;
  popScratch(mark);
  return valid;
}

/** Writes the n words that the text from `start` fills. Returns false if a character is not a digit. */
export function scanHex(d: number, n: number, text: string, start: number): boolean {
  if (kernels.extras && storesInBulk(text.length - start) && hasRoom(2 * n + 2)) {
    return scanInBulk(kernels.extras, d, n, text.slice(start));
  }
  let faults = 0;
  for (let i = n - 1, at = start; i >= 0; i--) {
    let word = 0;
    for (const end = text.length - i * WORD_DIGITS; at < end; at++) {
      const code = text.charCodeAt(at);
      faults |= faultOf(code);
      word = (word << 4) | ((code & 15) + 9 * (code >> 6));
    }
    ints[d + i] = word;
  }
  return faults >= 0;
}

/** Writes a byte for each of the 8n digits of a[0, n), the highest first. */
export function spellHex(characters: number, a: number, n: number): void {
  if (kernels.extras) {
    kernels.extras.spellHex(characters, a, n);
    return;
  }
  for (let i = 0, at = 4 * characters + n * WORD_DIGITS; i < n; i++) {
    for (let shift = 0; shift < 32; shift += 4) {
      const digit = (ints[a + i] >> shift) & 15;
      bytes[--at] = 0x30 + digit + (((9 - digit) >> 31) & 0x27);
    }
  }
}
