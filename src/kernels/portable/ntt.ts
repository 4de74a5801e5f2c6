// Arithmetic modulo a prime p < 2^30.

import { ints } from "../../arena/heap.ts";
import type { TransformKernels } from "../interface/transform.ts";
import { WORD_SCALE, wordInverse } from "../word.ts";

/** Takes (-p, p) to [0, p). */
function normalize(x: number, p: number): number {
  return x + ((x >> 31) & p);
}

/**
 * x * w / 2^32 mod p, for any word x and w < p. `overP` is 1/p mod 2^32. The difference is a multiple
 * of 2^32 and the doubles are off by under 2^11, so rounding makes it exact.
 */
function mulMod(x: number, w: number, overP: number, p: number): number {
  const q = Math.imul(Math.imul(x, w), overP) >>> 0;
  return normalize(Math.floor(((x >>> 0) * w - q * p) * WORD_SCALE + 0.5) | 0, p);
}

function nttScale(d: number, a: number, n: number, w: number, p: number): void {
  const overP = wordInverse(p);
  for (let i = 0; i < n; i++) ints[d + i] = mulMod(ints[a + i], w, overP, p);
}

function nttSubtractScale(d: number, a: number, n: number, w: number, p: number): void {
  const overP = wordInverse(p);
  for (let i = 0; i < n; i++) ints[d + i] = mulMod(ints[d + i] - ints[a + i] + p, w, overP, p);
}

function nttPointwise(d: number, a: number, n: number, p: number): void {
  const overP = wordInverse(p);
  for (let i = 0; i < n; i++) ints[d + i] = mulMod(ints[d + i], ints[a + i], overP, p);
}

function nttForward(v: number, n: number, half: number, roots: number, p: number): void {
  const heap = ints;
  const overP = wordInverse(p);
  for (const end = v + n; v < end; v += half) {
    const w = heap[roots++];
    for (const middle = v + half; v < middle; v++) {
      const x = heap[v];
      const y = mulMod(heap[v + half], w, overP, p);
      heap[v] = normalize(x + y - p, p);
      heap[v + half] = normalize(x - y, p);
    }
  }
}

function nttInverse(v: number, n: number, half: number, roots: number, p: number): void {
  const heap = ints;
  const overP = wordInverse(p);
  for (const end = v + n; v < end; v += half) {
    const w = heap[roots++];
    for (const middle = v + half; v < middle; v++) {
      const x = heap[v];
      const y = heap[v + half];
      heap[v] = normalize(x + y - p, p);
      heap[v + half] = mulMod(x - y + p, w, overP, p);
    }
  }
}

export const portableTransform: TransformKernels = {
  nttScale,
  nttSubtractScale,
  nttPointwise,
  nttForward,
  nttInverse,
};
