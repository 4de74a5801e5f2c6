// Euclid's algorithm, by Lehmer's method: the leading bits give many quotients at once, and one pass over
// the words then takes all those steps.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { portableLehmerMatrix, portableTransformPair } from "../../kernels/portable/lehmer.ts";
import { nextSymbol } from "../../kernels/symbol.ts";
import { divide, quotientLength } from "../divide/divide.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { thresholds } from "../thresholds.ts";
import { compare, scratchCopy, trim } from "../vector.ts";

// A run is the state of the algorithm, kept in scratch; the constants below are the offsets of its fields.
// lehmerMatrix writes its matrix to words 0 to 3, and updates word 4.

/** The state of a Jacobi symbol that follows the run, or 0. */
export const RUN_SYMBOL = 4;
/** Where the latest two remainders x >= y are, and x's trimmed length, to which y is zero-extended. */
export const RUN_X = 5;
export const RUN_Y = 6;
export const RUN_LENGTH = 7;
export const RUN_STEPS = 8;
/**
 * Each remainder is a multiple of the starting y plus a multiple of the starting x, and its cofactors are
 * those multipliers. The first pair holds the multipliers of the starting y, in the present x and then y. The
 * second pair, if there is one, holds those of the starting x. Only magnitudes are kept, since the signs
 * alternate. They lie from RUN_COFACTORS to RUN_END, each zero-extended to RUN_ROOM words.
 */
export const RUN_COFACTORS = 9;
export const RUN_END = 10;
export const RUN_ROOM = 11;
/** The length of the longest cofactor, which is always the second of the first pair. */
export const RUN_COFACTOR_LENGTH = 12;
const RUN_WORDS = 13;

/**
 * Takes many steps of a long run at once, or returns false. It is a parameter, so that a bundle links the
 * half-gcd only if something passes it.
 */
export type Leap = (run: number) => boolean;

/** Starts a run that works in place on x and y, with 0 to 2 pairs of cofactors below 2^(32 * words). */
export function startRun(x: number, y: number, n: number, pairs: number, words: number): number {
  const room = words + 1;
  const run = takeScratch(RUN_WORDS + 2 * pairs * room);
  const cofactors = run + RUN_WORDS;
  const heap = ints;
  heap[run + RUN_SYMBOL] = heap[run + RUN_STEPS] = 0;
  heap[run + RUN_X] = x;
  heap[run + RUN_Y] = y;
  heap[run + RUN_LENGTH] = n;
  heap[run + RUN_COFACTORS] = cofactors;
  heap[run + RUN_END] = cofactors + 2 * pairs * room;
  heap[run + RUN_ROOM] = room;
  heap[run + RUN_COFACTOR_LENGTH] = 1;
  if (pairs > 0) {
    kernels.zero(cofactors, 2 * pairs * room);
    heap[cofactors + room] = 1;
  }
  if (pairs > 1) heap[cofactors + 2 * room] = 1;
  return run;
}

/** Records steps that have been taken, and that made the cofactors at most `growth` words longer. */
export function countSteps(run: number, steps: number, growth: number): void {
  const heap = ints;
  heap[run + RUN_STEPS] += steps;
  heap[run + RUN_LENGTH] = trim(heap[run + RUN_X], heap[run + RUN_LENGTH]);
  if (heap[run + RUN_COFACTORS] === heap[run + RUN_END]) return;
  const room = heap[run + RUN_ROOM];
  const longest = Math.min(heap[run + RUN_COFACTOR_LENGTH] + growth, room);
  heap[run + RUN_COFACTOR_LENGTH] = trim(heap[run + RUN_COFACTORS] + room, longest) || 1;
}

/**
 * Takes the steps that the leading bits decide, again and again, until x has at most `floor` words, y is
 * zero, or a quotient is too large for them to find. Returns whether it took any.
 */
export function stepByMatrices(run: number, floor: number): boolean {
  const heap = ints;
  const lehmerMatrix = kernels.lehmerMatrix ?? portableLehmerMatrix;
  const transformPair = kernels.transformPair ?? portableTransformPair;
  const x = heap[run + RUN_X];
  const y = heap[run + RUN_Y];
  const cofactors = heap[run + RUN_COFACTORS];
  const end = heap[run + RUN_END];
  const room = heap[run + RUN_ROOM];
  let n = heap[run + RUN_LENGTH];
  let tn = heap[run + RUN_COFACTOR_LENGTH];
  let total = 0;
  do {
    const steps = lehmerMatrix(run, x, y, n);
    if (steps === 0) break;
    const u0 = heap[run];
    const v0 = heap[run + 1];
    const u1 = heap[run + 2];
    const v1 = heap[run + 3];
    if (steps & 1) transformPair(x, y, n, 0 - u0, v0, u1, 0 - v1);
    else transformPair(x, y, n, u0, 0 - v0, 0 - u1, v1);
    // The entries are below a word, so no length changes by more than one.
    if (heap[x + n - 1] === 0) n--;
    for (let s = cofactors; s < end; s += 2 * room)
      transformPair(s, s + room, tn + 1, u0, v0, u1, v1);
    if (cofactors < end && heap[cofactors + room + tn] !== 0) tn++;
    total += steps;
  } while (n > floor && (n > 1 || heap[y] !== 0));
  heap[run + RUN_LENGTH] = n;
  heap[run + RUN_COFACTOR_LENGTH] = tn;
  heap[run + RUN_STEPS] += total;
  return total !== 0;
}

/** Takes one step, given its quotient. y has yn words, and the caller has put the remainder in x[0, yn). */
export function stepByQuotient(run: number, q: number, qn: number, yn: number): void {
  const room = ints[run + RUN_ROOM];
  const tn = ints[run + RUN_COFACTOR_LENGTH];
  const mark = scratchMark;
  qn = trim(q, qn);
  for (let s = ints[run + RUN_COFACTORS]; s < ints[run + RUN_END]; s += 2 * room) {
    // (s, t) becomes (t, s + qt).
    const t = s + room;
    const sum = scratchProduct(q, qn, t, tn);
    kernels.add(sum, sum, qn + tn, s, tn);
    kernels.copy(s, t, tn);
    kernels.copy(t, sum, Math.min(qn + tn, room));
    popScratch(mark);
  }
  const x = ints[run + RUN_X];
  const y = ints[run + RUN_Y];
  kernels.zero(x + yn, ints[run + RUN_LENGTH] - yn);
  for (let i = 0; i < yn; i++) {
    const word = ints[x + i];
    ints[x + i] = ints[y + i];
    ints[y + i] = word;
  }
  if (ints[run + RUN_SYMBOL] !== 0)
    ints[run + RUN_SYMBOL] = nextSymbol(ints[run + RUN_SYMBOL], ints[q] & 3);
  countSteps(run, 1, qn);
}

/**
 * Runs Euclid's algorithm to its end on copies of trimmed a and b, and returns the run, whose x is the
 * gcd. With one pair of cofactors, the first is Euclid's t in gcd = s * a + t * b, which is negative
 * after an even number of steps. Everything stays in scratch until the caller pops it.
 */
export function runEuclid(
  a: number,
  an: number,
  b: number,
  bn: number,
  pairs: number,
  symbol: number,
  leap: Leap | null,
): number {
  const swapped = compare(a, an, b, bn) < 0;
  const n = swapped ? bn : an;
  const first = scratchCopy(n, a, an);
  const second = scratchCopy(n, b, bn);
  const x = swapped ? second : first;
  const y = swapped ? first : second;
  const run = startRun(x, y, n, pairs, n + 1);
  ints[run + RUN_SYMBOL] = swapped && symbol !== 0 ? nextSymbol(symbol, 0) : symbol;
  if (swapped) {
    // The exchange is a step whose quotient is zero.
    ints[run + RUN_STEPS] = 1;
    if (pairs !== 0) {
      ints[ints[run + RUN_COFACTORS]] = 1;
      ints[ints[run + RUN_COFACTORS] + ints[run + RUN_ROOM]] = 0;
    }
  }

  const mark = scratchMark;
  for (let yn = trim(y, n); yn !== 0; yn = trim(y, yn)) {
    if ((leap !== null && yn >= thresholds.halfGcd && leap(run)) || stepByMatrices(run, 0))
      continue;
    const qn = quotientLength(ints[run + RUN_LENGTH], yn);
    const q = takeScratch(qn);
    divide(q, x, x, ints[run + RUN_LENGTH], y, yn);
    stepByQuotient(run, q, qn, yn);
    popScratch(mark);
  }
  return run;
}

/** Whether a finished run found the gcd to be 1. */
export function foundCoprime(run: number): boolean {
  return ints[run + RUN_LENGTH] === 1 && ints[ints[run + RUN_X]] === 1;
}

/**
 * Moves the cofactor of b, from a finished run on a and b, into [0, a). Returns where it is; it is
 * zero-extended to an + 1 words at least. If a is zero it stays 1, or 0 if b is zero too.
 */
export function normalizeCofactor(run: number, a: number, an: number): number {
  const t = ints[run + RUN_COFACTORS];
  const tn = trim(t, ints[run + RUN_COFACTOR_LENGTH]);
  if (tn === 0 || an === 0) return t;
  if ((ints[run + RUN_STEPS] & 1) === 0) kernels.subtract(t, a, an, t, tn);
  else if (compare(t, tn, a, an) === 0) kernels.zero(t, an);
  return t;
}

/** d[0, mn) = 1/a mod m, for a trimmed m and a[0, mn) below it. Returns false if there is none. */
export function invert(
  d: number,
  a: number,
  m: number,
  mn: number,
  leap: Leap | null = null,
): boolean {
  const mark = scratchMark;
  const run = runEuclid(m, mn, a, trim(a, mn), 1, 0, leap);
  const coprime = foundCoprime(run);
  kernels.copy(d, normalizeCofactor(run, m, mn), mn);
  popScratch(mark);
  return coprime;
}
