// From digits to words.

import { bytes, ints } from "../../arena/heap.ts";
import { mulWord } from "./words.ts";

export function scanDecimal(chunks: number, count: number, characters: number): number {
  const text = bytes;
  for (let i = count - 1, at = 4 * characters; i >= 0; i--) {
    let chunk = 0;
    for (const end = at + 9; at < end; at++) {
      const digit = text[at] ^ 0x30;
      if (digit > 9) return 0;
      chunk = (chunk * 10 + digit) | 0;
    }
    ints[chunks + i] = chunk;
  }
  return 1;
}

export function joinChunks(d: number, chunks: number, count: number, base: number): void {
  for (let i = count - 1, n = 0; i >= 0; i--) {
    const top = mulWord(d, d, n, base, ints[chunks + i]);
    if (top !== 0) ints[d + n++] = top;
  }
}
