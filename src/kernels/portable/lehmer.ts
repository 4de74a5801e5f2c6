import { ints } from "../../arena/heap.ts";
import type { GcdKernels } from "../interface/gcd.ts";
import { nextSymbol } from "../symbol.ts";
import { WORD_SCALE } from "../word.ts";

/** Two entries times a word each, and a carry, then stay below 2^53. */
const ENTRY_LIMIT = 1 << 20;

export function portableLehmerMatrix(matrix: number, a: number, b: number, n: number): number {
  const heap = ints;
  // The leading 48 bits of a, and the bits of b in the same places.
  let x = 0;
  let y = 0;
  let scale = ((1 << Math.clz32(heap[a + n - 1])) >>> 0) * 0x10000;
  for (let i = n - 1; i >= 0 && i >= n - 3; i--, scale *= WORD_SCALE) {
    x += Math.floor((heap[a + i] >>> 0) * scale);
    y += Math.floor((heap[b + i] >>> 0) * scale);
  }

  let u0 = 1;
  let v0 = 0;
  let u1 = 0;
  let v1 = 1;
  let steps = 0;
  let symbol = heap[matrix + 4];
  while (y !== 0) {
    const q = Math.floor(x / y);
    const r = x - q * y;
    const u2 = u0 + q * u1;
    const v2 = v0 + q * v1;
    if (v2 >= ENTRY_LIMIT) break;
    // Jebelean's condition: the bits left out cannot have changed this quotient.
    if (n > 1 && (r <= v2 || y - r <= v1 + v2)) break;
    if (symbol !== 0) symbol = nextSymbol(symbol, q | 0);
    x = y;
    y = r;
    u0 = u1;
    v0 = v1;
    u1 = u2;
    v1 = v2;
    steps++;
  }
  heap[matrix] = u0;
  heap[matrix + 1] = v0;
  heap[matrix + 2] = u1;
  heap[matrix + 3] = v1;
  heap[matrix + 4] = symbol;
  return steps;
}

export function portableTransformPair(
  a: number,
  b: number,
  n: number,
  aa: number,
  ab: number,
  ba: number,
  bb: number,
): void {
  const heap = ints;
  let aCarry = 0;
  let bCarry = 0;
  for (let i = 0; i < n; i++) {
    const x = heap[a + i] >>> 0;
    const y = heap[b + i] >>> 0;
    const aTotal = x * aa + y * ab + aCarry;
    const bTotal = x * ba + y * bb + bCarry;
    heap[a + i] = aTotal;
    heap[b + i] = bTotal;
    aCarry = Math.floor(aTotal * WORD_SCALE);
    bCarry = Math.floor(bTotal * WORD_SCALE);
  }
}

export const gcdKernels: GcdKernels = {
  lehmerMatrix: null,
  transformPair: null,
  passesRabin: null,
};
