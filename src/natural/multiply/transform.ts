// Exact products by number-theoretic transforms modulo three primes, a word to a coefficient.
// A coefficient of the product is below 2^23 * 2^64, and the primes multiply to more than 2^88.

import { ints } from "../../arena/heap.ts";
import { hasScratchFor, popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import type { TransformKernels } from "../../kernels/interface/transform.ts";
import { portableTransform } from "../../kernels/portable/ntt.ts";
import { scratchProduct } from "./multiply.ts";
import { addWord } from "../vector.ts";

// In ascending order, so that a residue of one is a residue of the next. 2^23 divides each p - 1.
const PRIME_1 = 469762049;
const PRIME_2 = 754974721;
const PRIME_3 = 998244353;
export const MAX_TRANSFORM_WORDS = 1 << 23;

/** Not a square modulo any of the three, so its powers reach every root of unity needed. */
const NON_RESIDUE = 29;

/** A block this long stays in the first-level cache while all its levels are done. */
const CACHED_WORDS = 4096;

function transform(): TransformKernels {
  return kernels.transform ?? portableTransform;
}

/** The quotient in doubles is off by less than one, so the remainder fits an int32. */
function mulMod(x: number, y: number, p: number): number {
  const remainder = (Math.imul(x, y) - Math.imul(Math.round((x * y) / p), p)) | 0;
  return remainder < 0 ? remainder + p : remainder;
}

function powMod(base: number, exponent: number, p: number): number {
  let power = 1;
  for (; exponent !== 0; exponent >>= 1, base = mulMod(base, base, p)) {
    if (exponent & 1) power = mulMod(power, base, p);
  }
  return power;
}

/** The kernels divide every product by 2^32, so their factors carry that much extra. */
function asFactor(x: number, p: number): number {
  return mulMod(mulMod(x, 0x10000, p), 0x10000, p);
}

function inverse(x: number, p: number): number {
  return powMod(x, p - 2, p);
}

/** Writes the first `count` roots in bit-reversed order, given one of order 2 * count. */
function fillRoots(roots: number, count: number, root: number, p: number): void {
  if (count === 1) {
    ints[roots] = asFactor(1, p);
    return;
  }
  const half = count >> 1;
  fillRoots(roots, half, mulMod(root, root, p), p);
  transform().nttScale(roots + half, roots, half, asFactor(root, p), p);
}

/** Transforms v[0, n), which is block number `block` of its level. */
function forward(v: number, n: number, roots: number, block: number, p: number): void {
  if (n <= CACHED_WORDS) {
    for (let half = n >> 1; half > 0; half >>= 1, block *= 2) {
      transform().nttForward(v, n, half, roots + block, p);
    }
    return;
  }
  const half = n >> 1;
  transform().nttForward(v, n, half, roots + block, p);
  forward(v, half, roots, 2 * block, p);
  forward(v + half, half, roots, 2 * block + 1, p);
}

/** Undoes `forward` but for a factor of n, given the inverse roots. */
function backward(v: number, n: number, roots: number, block: number, p: number): void {
  if (n <= CACHED_WORDS) {
    for (let half = 1, blocks = n >> 1; half < n; half *= 2, blocks >>= 1) {
      transform().nttInverse(v, n, half, roots + block * blocks, p);
    }
    return;
  }
  const half = n >> 1;
  backward(v, half, roots, 2 * block, p);
  backward(v + half, half, roots, 2 * block + 1, p);
  transform().nttInverse(v, n, half, roots + block, p);
}

function scratchTransform(n: number, a: number, an: number, roots: number, p: number): number {
  const v = takeScratch(n);
  transform().nttScale(v, a, an, asFactor(1, p), p);
  kernels.zero(v + an, n - an);
  forward(v, n, roots, 0, p);
  return v;
}

/** The cyclic convolution of length n modulo p, in scratch. */
function convolve(
  n: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  roots: number,
  p: number,
): number {
  const root = powMod(NON_RESIDUE, ((p - 1) / n) | 0, p);
  fillRoots(roots, n >> 1, root, p);
  const v = scratchTransform(n, a, an, roots, p);
  const mark = scratchMark;
  transform().nttPointwise(
    v,
    a === b && an === bn ? v : scratchTransform(n, b, bn, roots, p),
    n,
    p,
  );
  popScratch(mark);
  fillRoots(roots, n >> 1, inverse(root, p), p);
  backward(v, n, roots, 0, p);
  transform().nttScale(v, v, n, asFactor(asFactor(inverse(n, p), p), p), p);
  return v;
}

/** d += a * w modulo 2^(32n) - 1: what leaves the top comes in at the bottom. */
function mulAddWrapping(d: number, a: number, n: number, w: number): void {
  addWord(d, n, addWord(d, n, kernels.mulAddWord(d, a, n, w)));
}

/** The n words of a * b modulo 2^(32n) - 1, in scratch, by three primes. */
function scratchCyclic(n: number, a: number, an: number, b: number, bn: number): number {
  const roots = takeScratch((n >> 1) + 4);
  const x1 = convolve(n, a, an, b, bn, roots, PRIME_1);
  const x2 = convolve(n, a, an, b, bn, roots, PRIME_2);
  const x3 = convolve(n, a, an, b, bn, roots, PRIME_3);

  // Garner's form: each coefficient is x1 + p1 * (x2 + p2 * x3), and so is their sum as numbers.
  transform().nttSubtractScale(x2, x1, n, asFactor(inverse(PRIME_1, PRIME_2), PRIME_2), PRIME_2);
  transform().nttSubtractScale(x3, x1, n, asFactor(inverse(PRIME_1, PRIME_3), PRIME_3), PRIME_3);
  transform().nttSubtractScale(x3, x2, n, asFactor(inverse(PRIME_2, PRIME_3), PRIME_3), PRIME_3);
  mulAddWrapping(x2, x3, n, PRIME_2);
  mulAddWrapping(x1, x2, n, PRIME_1);
  return x1;
}

/** As scratchCyclic, or 0 where it cannot serve. Only the entry with the SIMD kernels has one. */
let fasterCyclic: typeof scratchCyclic | undefined;

export function provideFasterCyclic(method: typeof scratchCyclic): void {
  fasterCyclic = method;
}

/**
 * Writes the low dn words of a * b modulo 2^(32n) - 1, where zero may appear as the modulus unless
 * a factor is zero. n is a power of two, at least 8 and at least an, bn and dn.
 */
function multiplyCyclic(
  d: number,
  dn: number,
  n: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const mark = scratchMark;
  kernels.copy(d, fasterCyclic?.(n, a, an, b, bn) || scratchCyclic(n, a, an, b, bn), dn);
  popScratch(mark);
}

/**
 * The least power of two that holds a product, or half of that if the product only just passes it.
 */
function transformLength(words: number, longer: number): number {
  const half = words <= 8 ? 4 : 1 << (31 - Math.clz32(words - 1));
  return half < 8 || longer > half || 8 * (words - half) > 3 * half ? 2 * half : half;
}

/**
 * The least scratch that the transform holds at once, for two different factors of a product this
 * long, of which the longer has at least `longer` words.
 */
export function transformWorkWords(productWords: number, longer: number = 0): number {
  return 9 * (transformLength(Math.min(productWords, MAX_TRANSFORM_WORDS), longer) >> 1);
}

/** A shorter product takes milliseconds by Karatsuba's method too, so that serves where room is short. */
export const QUICK_PRODUCT_WORDS = 1 << 14;

/** What the table of roots and the pieces' spans add. */
const OVERHEAD_WORDS = 32;

export function suitsTransform(an: number, bn: number): boolean {
  const words = an + bn;
  return words < QUICK_PRODUCT_WORDS
    ? hasScratchFor(transformWorkWords(words, an) + OVERHEAD_WORDS)
    : words <= MAX_TRANSFORM_WORDS;
}

/** d[0, an + bn) = a * b, for an >= bn and an + bn <= MAX_TRANSFORM_WORDS. */
export function multiplyNtt(d: number, a: number, an: number, b: number, bn: number): void {
  const dn = an + bn;
  const n = transformLength(dn, an);
  const excess = dn - n;
  multiplyCyclic(d, Math.min(dn, n), n, a, an, b, bn);
  if (excess <= 0) return;

  // The short transform gave w = ab - k * (2^(32n) - 1), and k, which has `excess` words, is w - ab
  // in those words.
  const mark = scratchMark;
  const k = scratchProduct(a, excess, b, excess);
  kernels.subtract(k, d, excess, k, excess);
  kernels.copy(d + n, k, excess);
  kernels.subtract(d, d, dn, k, excess);
  popScratch(mark);
}
