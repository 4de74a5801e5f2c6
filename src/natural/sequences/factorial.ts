// n! from its prime factors. Group the odd primes by the bits of their exponents: with P(k) the product of
// those whose exponent has bit k, the odd part of n! is P(0) * (P(1) * (P(2) * ...)^2)^2.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { multiply, scratchProduct } from "../multiply/multiply.ts";
import { SMALL_PRODUCT_LIMIT, nextOddPrime, scratchSieve } from "./small-primes.ts";
import { copyResized, scratchCopy, shiftLeft, trim } from "../vector.ts";

/** Primes are multiplied a word at a time into leaves of this many words, and the leaves in a tree. */
const LEAF_WORDS = 16;

/** The largest n for which `runningProduct` is used. */
const MAX_RUNNING_PRODUCT = 256;

/** log2(n!) from below, by Stirling's formula, which is short by less than 1/(8n). */
export function factorialBits(n: number): number {
  return n < 2 ? 0 : (n * (Math.log(n) - 1) + Math.log(2 * Math.PI * n) / 2) * Math.LOG2E;
}

/** How many times the prime p divides n!. */
function exponentOf(p: number, n: number): number {
  let exponent = 0;
  while (n >= p) {
    n = (n / p) | 0;
    exponent += n;
  }
  return exponent;
}

/** Replaces `count` leaves with their product, zero-extended. */
function multiplyLeaves(v: number, count: number): void {
  if (count === 1) return;
  const half = count >> 1;
  const upper = v + half * LEAF_WORDS;
  multiplyLeaves(v, half);
  multiplyLeaves(upper, count - half);
  const mark = scratchMark;
  const lowerLength = trim(v, half * LEAF_WORDS);
  const upperLength = trim(upper, (count - half) * LEAF_WORDS);
  const product = scratchProduct(v, lowerLength, upper, upperLength);
  copyResized(v, count * LEAF_WORDS, product, lowerLength + upperLength);
  popScratch(mark);
}

/** Appends a factor to the leaves at v, of which `used` words are filled. Returns how many then are. */
function appendFactor(v: number, used: number, factor: number): number {
  const length = used % LEAF_WORDS;
  const leaf = v + used - length;
  const top = length === 0 ? factor : kernels.mulWord(leaf, leaf, length, factor, 0);
  ints[v + used] = top;
  return top === 0 ? used : used + 1;
}

/** Writes P(bit) to v, and returns its length. */
function multiplyPrimes(v: number, sieve: number, n: number, bit: number): number {
  // The exponent of p is below n / (p - 1).
  const bound = Math.min((n >> bit) + 2, n + 1);
  let used = 0;
  let factor = 1;
  for (let p = 3; p < bound; p = nextOddPrime(sieve, p, bound)) {
    if (((exponentOf(p, n) >> bit) & 1) === 0) continue;
    if (factor >= SMALL_PRODUCT_LIMIT / p) {
      used = appendFactor(v, used, factor);
      factor = 1;
    }
    factor *= p;
  }
  used = appendFactor(v, used, factor);
  if (used <= LEAF_WORDS) return used;
  const count = Math.ceil(used / LEAF_WORDS) | 0;
  kernels.zero(v + used, count * LEAF_WORDS - used);
  multiplyLeaves(v, count);
  return trim(v, used);
}

/** For a small n, it is quicker to multiply by each number in turn. */
function runningProduct(d: number, n: number): number {
  let length = 1;
  ints[d] = 1;
  for (let i = 2; i <= n;) {
    let factor = i++;
    while (i <= n && factor < SMALL_PRODUCT_LIMIT / MAX_RUNNING_PRODUCT) factor *= i++;
    ints[d + length] = kernels.mulWord(d, d, length, factor, 0);
    length = trim(d, length + 1);
  }
  return length;
}

/** Writes n! to d, for n below 2^30, and returns a length that holds it. d has two words to spare. */
export function factorial(d: number, n: number): number {
  if (n <= MAX_RUNNING_PRODUCT) return runningProduct(d, n);
  const outerMark = scratchMark;
  const sieve = scratchSieve(n + 1);
  // The primes up to n multiply to less than 2^(1.47n), and a full leaf wastes less than a word.
  const primes = takeScratch(((n / 20) | 0) + 2 * LEAF_WORDS);
  const mark = scratchMark;
  let length = 1;
  ints[d] = 1;
  for (let bit = 31 - Math.clz32(exponentOf(3, n)); bit >= 0; bit--) {
    // d becomes (d * P) * d. In that order P is multiplied by d, which is half as long as d^2.
    const primesLength = multiplyPrimes(primes, sieve, n, bit);
    const product = scratchProduct(d, length, primes, primesLength);
    const productLength = trim(product, length + primesLength);
    multiply(d, product, productLength, scratchCopy(length, d, length), length);
    length = trim(d, productLength + length);
    popScratch(mark);
  }
  popScratch(outerMark);
  const twos = exponentOf(2, n);
  shiftLeft(d, d, length, twos);
  return length + (twos >> 5) + 1;
}
