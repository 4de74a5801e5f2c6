// The half-gcd: Lehmer's idea, applied recursively. The top m words of two numbers decide the steps that
// shorten them by m/2 words, so those steps are found on the top words alone, and are then taken on the
// rest with a few long products. Every step is one of Euclid's own, so the cofactors are too.
//
// The low words could make a step wrong, so the top words stop while a margin is left. With B = 2^32, call
// a pair x, y "clear of f" if y >= B^f and x - y >= B^f. Then:
//
// 1. On m words, steps that leave the pair clear of f = floor(m/2) + 1 have cofactors below B^(m - f),
//    which is at most B^(f - 1).
// 2. Take the same steps on the whole numbers, which have p more words below. Those words are multiplied by
//    the cofactors, so they change each result by less than B^(p + f - 1).
// 3. The margin was B^(p + f), so the whole numbers end clear of p + f - 1. In particular x > y > 0, which
//    shows that the quotients were right for them too.

import { hasRoom } from "../../arena/allocator.ts";
import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { divide, quotientLength } from "../divide/divide.ts";
import {
  RUN_COFACTORS,
  RUN_COFACTOR_LENGTH,
  RUN_END,
  RUN_LENGTH,
  RUN_ROOM,
  RUN_STEPS,
  RUN_SYMBOL,
  RUN_X,
  RUN_Y,
  countSteps,
  startRun,
  stepByMatrices,
  stepByQuotient,
} from "./lehmer.ts";
import { scratchProduct } from "../multiply/multiply.ts";
import { thresholds } from "../thresholds.ts";
import { scratchCopy, trim } from "../vector.ts";

/** The half-gcd needs this much scratch for each word. A fuller heap gets Lehmer's method, which needs little. */
const ROOM_PER_WORD = 12;

/** Adds a * b to d, or subtracts it if `minus` is 1, modulo 2^(32dn). The product is below that. */
function accumulate(
  d: number,
  dn: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  minus: number,
): void {
  const mark = scratchMark;
  an = trim(a, an);
  bn = trim(b, bn);
  const product = scratchProduct(a, an, b, bn);
  if (minus === 0) kernels.add(d, d, dn, product, trim(product, an + bn));
  else kernels.subtract(d, d, dn, product, trim(product, an + bn));
  popScratch(mark);
}

/**
 * Multiplies the pair x, y by the matrix of steps that the run `top` found. Only their low `low` words are
 * multiplied; any words above, up to n, already hold their part of the result, and are added to. `signed` is
 * for remainders, whose terms alternate in sign. Cofactors are magnitudes, so their terms are all added.
 */
function applySteps(
  top: number,
  x: number,
  y: number,
  low: number,
  n: number,
  signed: boolean,
): void {
  const mark = scratchMark;
  const room = ints[top + RUN_ROOM];
  const length = ints[top + RUN_COFACTOR_LENGTH];
  const v = ints[top + RUN_COFACTORS];
  const u = v + 2 * room;
  const onDiagonal = signed ? ints[top + RUN_STEPS] & 1 : 0;
  const offDiagonal = signed ? onDiagonal ^ 1 : 0;
  const oldX = scratchCopy(low, x, low);
  const oldY = scratchCopy(low, y, low);
  kernels.zero(x, low);
  kernels.zero(y, low);
  accumulate(x, n, u, length, oldX, low, onDiagonal);
  accumulate(x, n, v, length, oldY, low, offDiagonal);
  accumulate(y, n, u + room, length, oldX, low, offDiagonal);
  accumulate(y, n, v + room, length, oldY, low, onDiagonal);
  popScratch(mark);
}

/** Takes one step by dividing, if it leaves the run clear of `floor`. */
function stepIfClear(run: number, floor: number): boolean {
  const n = ints[run + RUN_LENGTH];
  const y = ints[run + RUN_Y];
  const yn = trim(y, n);
  const mark = scratchMark;
  const qn = quotientLength(n, yn);
  const q = takeScratch(qn + 2 * yn);
  const r = q + qn;
  const gap = r + yn;
  divide(q, r, ints[run + RUN_X], n, y, yn);
  kernels.subtract(gap, y, yn, r, yn);
  const clear = trim(r, yn) > floor && trim(gap, yn) > floor;
  if (clear) {
    kernels.copy(ints[run + RUN_X], r, yn);
    stepByQuotient(run, q, qn, yn);
  }
  popScratch(mark);
  return clear;
}

/** Takes steps that leave a run clear of `floor`, until it is within two words of that or can take none. */
function reduce(run: number, floor: number): void {
  const y = ints[run + RUN_Y];
  const half = ints[run + RUN_LENGTH] - floor;
  for (;;) {
    const n = ints[run + RUN_LENGTH];
    // A step by a matrix is sure to stay clear of the floor only while x is three words longer than that.
    if (n < floor + 3 || trim(y, n) <= floor) return;
    const m = Math.min(2 * (n - floor), half);
    // If the top words decide nothing, a long quotient is at most two steps away. The matrices stop at that
    // quotient too, so falling back on them does not make the work quadratic.
    const recursed = 4 * m >= thresholds.halfGcd && stepByTop(run, m);
    if (!recursed && !stepByMatrices(run, floor + 2) && !stepIfClear(run, floor)) return;
  }
}

/** Takes the steps that a run's top m words decide. Returns false if they decide none. */
function stepByTop(run: number, m: number): boolean {
  const mark = scratchMark;
  const x = ints[run + RUN_X];
  const y = ints[run + RUN_Y];
  const n = ints[run + RUN_LENGTH];
  const floor = (m >> 1) + 1;
  const top = startRun(x + n - m, y + n - m, m, 2, floor);
  ints[top + RUN_SYMBOL] = ints[run + RUN_SYMBOL];
  reduce(top, floor);

  const steps = ints[top + RUN_STEPS];
  if (steps !== 0) {
    ints[run + RUN_SYMBOL] = ints[top + RUN_SYMBOL];
    applySteps(top, x, y, n - m, n, true);
    const room = ints[run + RUN_ROOM];
    for (let s = ints[run + RUN_COFACTORS]; s < ints[run + RUN_END]; s += 2 * room)
      applySteps(top, s, s + room, ints[run + RUN_COFACTOR_LENGTH], room, false);
    countSteps(run, steps, ints[top + RUN_COFACTOR_LENGTH] + 1);
  }
  popScratch(mark);
  return steps !== 0;
}

/** The `Leap` that makes a long run of Euclid's algorithm subquadratic. */
export function halfGcd(run: number): boolean {
  const n = ints[run + RUN_LENGTH];
  return hasRoom(ROOM_PER_WORD * n) && stepByTop(run, n >> 1);
}
