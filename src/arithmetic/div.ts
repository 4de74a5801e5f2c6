import { ints } from "../arena/heap.ts";
import { beginScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { divide, quotientLength, remainder } from "../natural/div.ts";
import { addWord, trim } from "../natural/vector.ts";
import { deliverCells, fillCell, openCell, readCells } from "../records/cells.ts";
import { burnOf, flagsOf, lengthOf, wordsOf } from "../records/fields.ts";
import { destination, divisor, source } from "../records/operands.ts";
import { deliver } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { type Cell, MP_NEG, type mp } from "../records/types.ts";

function quotientSign(x: number, y: number): number {
  return (flagsOf(x) ^ flagsOf(y)) & MP_NEG;
}

/** Where the signs differ, turns a truncated remainder into a floored one. Returns whether it did. */
function floorRemainder(r: number, x: number, y: number): boolean {
  if (quotientSign(x, y) === 0) return false;
  const n = lengthOf(y);
  if (trim(r, n) === 0) return false;
  kernels.subtract(r, wordsOf(y), n, r, n);
  return true;
}

/** Rounding down can add a word. */
function quotientRoom(x: number, y: number): number {
  return quotientLength(lengthOf(x), lengthOf(y)) + 1;
}

/** Divides the magnitudes, into scratch: the quotient's `qn` words, then as many for the remainder as y has. */
function scratchDivision(x: number, y: number, qn: number, flooring: boolean): number {
  const yn = lengthOf(y);
  const q = takeScratch(qn + yn);
  ints[q + qn - 1] = 0;
  divide(q, q + qn, wordsOf(x), lengthOf(x), wordsOf(y), yn);
  if (flooring && floorRemainder(q + qn, x, y)) addWord(q, qn, 1);
  return q;
}

function scratchRemainder(x: number, y: number): number {
  const yn = lengthOf(y);
  const r = takeScratch(yn);
  remainder(r, wordsOf(x), lengthOf(x), wordsOf(y), yn);
  return r;
}

/** The magnitude of x mod y, in as many words of scratch as y has. */
export function scratchResidue(x: number, y: number): number {
  const r = scratchRemainder(x, y);
  floorRemainder(r, x, y);
  return r;
}

/** x / y, on checked records. */
export function deliverQuotient(dest: number, x: number, y: number, flooring: boolean): mp {
  const burn = burnOf(dest, x, y);
  const qn = quotientRoom(x, y);
  beginScratch(burn);
  return deliver(dest, scratchDivision(x, y, qn, flooring), qn, burn | quotientSign(x, y));
}

/** x mod y, on checked records. `burn` is any beyond theirs. */
export function deliverResidue(dest: number, x: number, y: number, burn: number): mp {
  burn |= burnOf(dest, x, y);
  beginScratch(burn);
  return deliver(dest, scratchResidue(x, y), lengthOf(y), burn | (flagsOf(y) & MP_NEG));
}

/**
 * Stores floor(a / b) in qq and the remainder, which has b's sign, in rr. Either cell may be null.
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_div(qq: Cell<mp> | null, rr: Cell<mp> | null, a: mp, b: mp): void {
  readCells(qq, rr, null);
  enter("mp_div");
  const burntDestination = burnOf(openCell(0, "qq"), openCell(1, "rr"));
  const x = source(a, "a");
  const y = divisor(b, "b");
  const burn = burnOf(x, y);
  const qn = quotientRoom(x, y);
  beginScratch(burn | burntDestination);
  const q = scratchDivision(x, y, qn, true);
  fillCell(0, q, qn, burn | quotientSign(x, y));
  fillCell(1, q + qn, lengthOf(y), burn | (flagsOf(y) & MP_NEG));
  deliverCells();
}

/**
 * floor(a / b).
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_quot(d: mp, a: mp, b: mp): mp {
  enter("mp_quot");
  return deliverQuotient(destination(d), source(a, "a"), divisor(b, "b"), true);
}

/**
 * a - b * floor(a / b), which has b's sign.
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_mod(d: mp, a: mp, b: mp): mp {
  enter("mp_mod");
  return deliverResidue(destination(d), source(a, "a"), divisor(b, "b"), 0);
}

/**
 * a / b rounded toward zero, as BigInt's `/` gives it.
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_tquot(d: mp, a: mp, b: mp): mp {
  enter("mp_tquot");
  return deliverQuotient(destination(d), source(a, "a"), divisor(b, "b"), false);
}

/**
 * The remainder of `mp_tquot`, which has a's sign, as BigInt's `%` gives it.
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_trem(d: mp, a: mp, b: mp): mp {
  enter("mp_trem");
  const dest = destination(d);
  const x = source(a, "a");
  const y = divisor(b, "b");
  const burn = burnOf(dest, x, y);
  beginScratch(burn);
  return deliver(dest, scratchRemainder(x, y), lengthOf(y), burn | (flagsOf(x) & MP_NEG));
}
