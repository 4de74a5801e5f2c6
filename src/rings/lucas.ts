// The Lucas sequence V(0) = 2, V(1) = P, V(k + 1) = P V(k) - V(k - 1) modulo m, and the primality test on
// it. V(k) is g^k + g^-k for a root g of x^2 - Px + 1, so it stands for a power in a quadratic field, at
// two products a bit: V(2k) = V(k)^2 - 2 and V(2k + 1) = V(k) V(k + 1) - P.

import { ints } from "../arena/heap.ts";
import { hasScratchFor, popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { invert } from "../natural/gcd/lehmer.ts";
import { jacobi } from "../natural/gcd/jacobi.ts";
import { scratchWord, subtractWordModulo } from "../natural/reduce/modulo.ts";
import { isSquare } from "../natural/powers/square-root.ts";
import {
  addWord,
  bitLength,
  compare,
  scratchCopy,
  trailingZeros,
  trim,
} from "../natural/vector.ts";
import { ringFor } from "./choose.ts";
import { readAccumulator, saveAccumulator } from "./raise.ts";
import type { Ring } from "./ring.ts";
import { wordRing } from "./words.ts";

/**
 * A ring on limbs and the ladder's four residues are as large as ten residues, of up to 3.2 words for each of the
 * modulus's, and their padding. Without room for that, the ladder takes the ring on words, which is slower.
 */
const LADDER_WORDS_FOR_EACH = 32;
const LADDER_PADDING = 256;

let ring: Ring;
let minusTwo = 0;

/** Takes the accumulator from V(k) to V(2k). */
function doubleIndex(): void {
  ring.multiply(ring.accumulator, 1);
  ring.add(minusTwo);
}

/** Saves -a as a residue of the ring, for an a of an words, below m. */
function saveNegative(a: number, an: number, m: number, n: number): number {
  const mark = scratchMark;
  const negative = takeScratch(n);
  kernels.subtract(negative, m, n, a, an);
  ring.load(negative, trim(a, an) === 0 ? 0 : n);
  popScratch(mark);
  return saveAccumulator(ring);
}

/**
 * Opens the ring, for a trimmed m > 2 and a P of n words below it. With j the odd part of a trimmed,
 * nonzero k, leaves V(j) in the accumulator and writes V(j + 1) to `next`.
 */
function climb(next: number, p: number, k: number, kn: number, m: number, n: number): void {
  ring = hasScratchFor(LADDER_WORDS_FOR_EACH * n + LADDER_PADDING)
    ? ringFor(m, n, 32 * kn, false)
    : wordRing;
  ring.open(m, n);
  const size = ring.size;
  minusTwo = saveNegative(scratchWord(1, 2), 1, m, n);
  const minusP = saveNegative(p, n, m, n);

  // Of the two neighbouring terms, the one with the even index is in the accumulator between passes.
  ring.load(p, n);
  let odd = saveAccumulator(ring);
  let spare = takeScratch(size);
  doubleIndex();
  let oddIsLower = 1;
  for (let at = bitLength(k, kn) - 2, last = trailingZeros(k); at >= last; at--) {
    // A 1 doubles the higher index and a 0 the lower. Either way their sum is the other new index.
    const bit = (ints[k + (at >> 5)] >> at) & 1;
    kernels.copy(spare, ring.accumulator, size);
    ring.multiply(odd, 1);
    ring.add(minusP);
    // The sum takes the place of whichever term is not doubled.
    const doubled = bit === oddIsLower ? spare : odd;
    odd = bit === oddIsLower ? odd : spare;
    spare = doubled;
    kernels.copy(odd, ring.accumulator, size);
    kernels.copy(ring.accumulator, doubled, size);
    doubleIndex();
    oddIsLower = bit;
  }
  ring.store(next);
  kernels.copy(ring.accumulator, odd, size);
}

/** d = V(k), for a trimmed m > 2, a P of n words below it, and a trimmed, nonzero k. d may be P. */
export function lucasTerm(d: number, p: number, k: number, kn: number, m: number, n: number): void {
  const mark = scratchMark;
  climb(d, p, k, kn, m, n);
  for (let twos = trailingZeros(k); twos > 0; twos--) doubleIndex();
  ring.store(d);
  popScratch(mark);
}

/** A square has no D with (D|m) = -1, so when the search gets this far, it checks for one. */
const SUSPICIOUS_DISCRIMINANT = 13;

/** Selfridge's Q = (1 - D) / 4, for the first D of 5, -7, 9, ... with (D|m) = -1; or 0 if m is composite. */
function selfridgeParameter(m: number, n: number): number {
  const magnitude = takeScratch(1);
  for (let d = 5; ; d += 2) {
    if (d === SUSPICIOUS_DISCRIMINANT && isSquare(m, n)) return 0;
    // D is 1 mod 4, so (D|m) = (m||D|).
    ints[magnitude] = d;
    const symbol = jacobi(m, n, magnitude, 1);
    if (symbol !== 1) return symbol === 0 ? 0 : (d & 2 ? 1 + d : 1 - d) >> 2;
  }
}

/** Whether (v, next) is (2, P) or its negative, which says that g^k is 1 or -1. Destroys both. */
function isPlusOrMinusOne(v: number, next: number, p: number, m: number, n: number): boolean {
  if (bitLength(v, trim(v, n)) > 2) {
    kernels.subtract(v, m, n, v, n);
    if (trim(next, n) !== 0) kernels.subtract(next, m, n, next, n);
  }
  return trim(v, n) === 1 && ints[v] === 2 && compare(next, n, p, n) === 0;
}

/**
 * Whether a trimmed, odd m of two words or more is a strong Lucas probable prime, with Selfridge's parameters.
 *
 * That test is stated on the roots a and b of x^2 - x + Q. Here g is a/b, whose P is 1/Q - 2, which spares
 * the powers of Q. With m + 1 = 2^s * j for an odd j, m passes if g^j is 1 or -1, or if V(2^r * j) is 0
 * for some r < s - 1.
 */
export function isStrongLucasProbablePrime(m: number, n: number): boolean {
  const mark = scratchMark;
  const q = selfridgeParameter(m, n);
  const p = scratchWord(n, Math.abs(q));
  let passes = false;
  if (invert(p, p, m, n)) {
    if (q < 0) kernels.subtract(p, m, n, p, n);
    subtractWordModulo(p, 2, m, n);
    const k = scratchCopy(n + 1, m, n);
    addWord(k, n + 1, 1);
    const v = takeScratch(n);
    const next = takeScratch(n);
    climb(next, p, k, trim(k, n + 1), m, n);
    readAccumulator(ring, v);
    passes = isPlusOrMinusOne(v, next, p, m, n);
    for (let left = trailingZeros(k) - 1; left > 0 && !passes; left--) {
      readAccumulator(ring, v);
      passes = trim(v, n) === 0;
      doubleIndex();
    }
  }
  popScratch(mark);
  return passes;
}
