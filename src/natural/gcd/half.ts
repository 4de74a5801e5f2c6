// The half-gcd: Lehmer's idea, applied recursively. The top m words of two numbers decide the steps that
// shorten them by m/2 words, so those steps are found on the top words alone, and are then taken on the
// rest with a few long products. Every step is one of Euclid's own, so the cofactors are too.
//
// With B = 2^32, call a pair x, y "clear of f" if y >= B^f and x - y >= B^f. Steps that leave m words
// clear of f = floor(m/2) + 1 have cofactors below B^(m - f) <= B^(f - 1). Taken on numbers with p more
// words below, those steps therefore leave them clear of p + f - 1: the low words change each by less than
// B^(p + f - 1). In particular x > y > 0, which shows that the quotients were right.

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

/** With less room than this many times the length, Lehmer's method is used, which needs next to none. */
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
 * Takes the steps of the run `top` on the low `low` words of x and y, and adds in the words above, up to
 * n. Remainders take the matrix with its signs, and cofactors without.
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
    // Three words above the floor, a step by a matrix stays clear of it.
    if (n < floor + 3 || trim(y, n) <= floor) return;
    const m = Math.min(2 * (n - floor), half);
    // If the top words decide nothing, a long quotient is at most two steps away, and stops the matrices too.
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
