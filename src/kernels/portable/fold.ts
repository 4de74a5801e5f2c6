// Reduction by a table of small digits. natural/reduce/fold-table.ts has the method, and keeps every total exact in a double.

import { ints, zeroWords } from "../../arena/heap.ts";
import { FOLD_DIGITS, FOLD_TOP_BITS, FOLD_WORDS, FOLD_WORK } from "../fold-layout.ts";
import { WORD_SCALE } from "../word.ts";
import { isBelow } from "./add-modulo.ts";
import { subtract } from "./linear.ts";

export function foldByTable(d: number, x: number, xn: number, p: number, table: number): void {
  const heap = ints;
  const last = heap[table + FOLD_WORDS] - 1;
  const spareBits = 32 - heap[table + FOLD_TOP_BITS];
  const topMask = -1 >>> spareBits;
  const topScale = 1 / (topMask + 1);
  const digits = table + FOLD_DIGITS;
  const high = table + heap[table + FOLD_WORK];

  let below = last < xn ? heap[x + last] : 0;
  const lowTop = below & topMask;
  for (let i = 0; i <= last; i++) {
    const above = last + 1 + i < xn ? heap[x + last + 1 + i] : 0;
    heap[high + i] = (above << spareBits) | ((below >>> 1) >>> (31 - spareBits));
    below = above;
  }

  let total = 0;
  for (let j = 0, at = digits + last + 1; j <= last; j++) {
    total =
      Math.floor(total * WORD_SCALE) + ((j === last ? lowTop : j < xn ? heap[x + j] : 0) >>> 0);
    for (let terms = heap[at++]; terms > 0; terms--, at += 2)
      total += (heap[high + heap[at]] >>> 0) * heap[at + 1];
    heap[d + j] = total;
  }

  zeroWords(high, last + 1);

  for (let excess; (excess = Math.floor(total * topScale)) !== 0;) {
    heap[d + last] &= topMask;
    total = 0;
    for (let j = 0; j <= last; j++) {
      total = Math.floor(total * WORD_SCALE) + (heap[d + j] >>> 0) + excess * heap[digits + j];
      heap[d + j] = total;
    }
  }

  if (!isBelow(d, last + 1, p, last + 1)) subtract(d, d, last + 1, p, last + 1);
}
