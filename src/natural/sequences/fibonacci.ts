// Fibonacci numbers by doubling the index. Each bit of the index costs two squares, but the last costs one product.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { multiply, scratchProduct } from "../multiply/multiply.ts";
import { addWord, subtractWord, trim } from "../vector.ts";

const LOG2_GOLDEN_RATIO = 0.6942419136306174;
const LOG2_ROOT_FIVE = 1.160964047443681;

/** F(k) fits an int32 up to here, and is found by adding. */
const MAX_ADDED_INDEX = 44;

/** log2(F(n)) by Binet's formula, whose error is below 2^-n. */
export function fibonacciBits(n: number): number {
  return Math.max(n * LOG2_GOLDEN_RATIO - LOG2_ROOT_FIVE, 0);
}

/** v += 2(-1)^k. */
function addSignedTwo(v: number, n: number, k: number): void {
  if (k & 1) subtractWord(v, n, 2);
  else addWord(v, n, 2);
}

/**
 * Writes F(k) to f and F(k - 1) to g, for k >= 1. Returns their common length, which leaves at least two
 * bits to spare.
 */
function fibonacciPair(f: number, g: number, k: number): number {
  if (k <= MAX_ADDED_INDEX) {
    let previous = 0;
    let current = 1;
    for (let i = 1; i < k; i++) {
      current += previous;
      previous = current - previous;
    }
    ints[f] = current;
    ints[g] = previous;
    return 1;
  }
  // With h half of k, F(2h - 1) = F(h)^2 + F(h - 1)^2 and F(2h + 1) = 4F(h)^2 - F(h - 1)^2 + 2(-1)^h.
  const half = fibonacciPair(f, g, k >> 1);
  const n = 2 * half;
  const mark = scratchMark;
  const fSquared = scratchProduct(f, half, f, half);
  const gSquared = scratchProduct(g, half, g, half);
  kernels.add(g, fSquared, n, gSquared, n);
  kernels.shiftLeft(f, fSquared, n, 2);
  kernels.subtract(f, f, n, gSquared, n);
  addSignedTwo(f, n, k >> 1);
  // F(2h) is their difference, and replaces whichever is not wanted.
  kernels.subtract(k & 1 ? g : f, f, n, g, n);
  popScratch(mark);
  // f had two bits to spare before it was squared and multiplied by at most 4, so it has them again.
  const length = trim(f, n);
  return ints[f + length - 1] >>> 30 === 0 ? length : length + 1;
}

/** Writes F(n) to d, for n below 2^31, and returns a length that holds it. d has three words to spare. */
export function fibonacci(d: number, n: number): number {
  if (n < 4) {
    ints[d] = (n + 1) >> 1;
    return 1;
  }
  const mark = scratchMark;
  const k = n >> 1;
  const room = Math.floor(fibonacciBits(k) / 32) + 4;
  const f = takeScratch(room);
  const g = takeScratch(room);
  const length = fibonacciPair(f, g, k);
  if (n & 1) {
    // F(2k + 1) = (2F(k) + F(k - 1))(2F(k) - F(k - 1)) + 2(-1)^k.
    kernels.shiftLeft(d, f, length, 1);
    kernels.add(f, d, length, g, length);
    kernels.subtract(g, d, length, g, length);
  } else {
    // F(2k) = F(k)(F(k) + 2F(k - 1)).
    kernels.shiftLeft(g, g, length, 1);
    kernels.add(g, g, length, f, length);
  }
  multiply(d, f, length, g, length);
  if (n & 1) addSignedTwo(d, 2 * length, k);
  popScratch(mark);
  return 2 * length;
}
