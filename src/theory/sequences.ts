// Factorials and Fibonacci numbers. A short argument can ask for minutes of work, so a result that cannot
// be had is refused before any is done.

import { outOfMemory } from "../arena/allocator.ts";
import { badArgument, checkCount, isSafeInteger } from "../arena/errors.ts";
import { freeWords } from "../arena/free-lists.ts";
import { heapWords, maxHeapWords } from "../arena/heap.ts";
import { beginScratch, takeScratch } from "../arena/scratch.ts";
import { factorial, factorialBits, factorialLength } from "../natural/factorial.ts";
import { fibonacci, fibonacciBits, fibonacciLength } from "../natural/fibonacci.ts";
import { thresholds } from "../natural/thresholds.ts";
import { newRecord } from "../records/records.ts";
import { checkLimit, deliver } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_NEG, type PlainNumber, type mp } from "../records/types.ts";

/** Far more than the rounding error of a logarithm of up to 2^30, and far less than a bit. */
const LOGARITHM_ERROR = 1e-4;

/** The least length of a number whose logarithm to base 2 was found to be `bits`. */
function leastWords(bits: number): number {
  return Math.floor((bits - LOGARITHM_ERROR) / 32) + 1;
}

/**
 * Refuses a result whose last step, a product of two halves that comes to at least `words`, is sure to run
 * out of room. The result's `room`, both halves and the product's own scratch are then all held at once.
 */
function checkWorkingRoom(room: number, words: number): void {
  const half = words >> 1;
  const needed = room + words + (half >= thresholds.ntt ? Math.floor(2.5 * words) : 0);
  // The halves of a short product may lie in the fixed part of scratch, which is not counted as free.
  if (half >= thresholds.ntt && needed - 4096 > freeWords + maxHeapWords - heapWords)
    outOfMemory(needed);
}

/**
 * i!, as a new integer.
 * @throws `OVERFLOW` or `OUT_OF_MEMORY`, at once, if the result would pass the limit or could not be computed in the heap.
 */
export function mp_factorial(i: PlainNumber): mp {
  enter("mp_factorial");
  checkCount(i, "i");
  const bits = factorialBits(i);
  checkLimit(leastWords(bits));
  // Fewer than i of the bits are the factors of two, which come last.
  checkWorkingRoom(factorialLength(i), leastWords(bits - i));
  beginScratch(0);
  const v = takeScratch(factorialLength(i));
  return deliver(newRecord, v, factorial(v, i), 0);
}

/**
 * The nth Fibonacci number, as a new integer. n may be negative.
 * @throws `OVERFLOW` or `OUT_OF_MEMORY`, at once, if the result would pass the limit or could not be computed in the heap.
 */
export function mp_fibonacci(n: PlainNumber): mp {
  enter("mp_fibonacci");
  if (!isSafeInteger(n)) badArgument("n", "an integer", n);
  const index = Math.abs(n);
  const words = leastWords(fibonacciBits(index));
  checkLimit(words);
  checkWorkingRoom(fibonacciLength(index), words);
  beginScratch(0);
  const v = takeScratch(fibonacciLength(index));
  return deliver(newRecord, v, fibonacci(v, index), n < 0 && index % 2 === 0 ? MP_NEG : 0);
}
