import { ints } from "../arena/heap.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { divide, quotientLength, remainder } from "../natural/div.ts";
import { addWord, trim } from "../natural/vector.ts";
import { deliverCells, fillCell, openCell, readCells } from "../records/cells.ts";
import { CUSTOM, computeDirectly } from "../records/direct.ts";
import {
  burnOf,
  destination,
  divisor,
  flagsOf,
  lengthOf,
  source,
  wordsOf,
} from "../records/operands.ts";
import { deliver } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { type Cell, MP_NEG, type mp } from "../records/types.ts";

function quotientSign(x: number, y: number): number {
  return (flagsOf(x) ^ flagsOf(y)) & MP_NEG;
}

/** Rounding down can add a word. */
function flooredLength(x: number, y: number): number {
  return quotientLength(lengthOf(x), lengthOf(y)) + 1;
}

/** Where the signs differ, turns a truncated remainder into a floored one. Returns whether it did. */
function floorRemainder(r: number, x: number, y: number): boolean {
  const n = lengthOf(y);
  if (quotientSign(x, y) === 0 || trim(r, n) === 0) return false;
  kernels.subtract(r, wordsOf(y), n, r, n);
  return true;
}

/** Returns the magnitude of floor(x / y) in scratch, and writes that of the remainder to r. */
function scratchQuotient(r: number, x: number, y: number): number {
  const qn = flooredLength(x, y);
  const q = takeScratch(qn);
  ints[q + qn - 1] = 0;
  divide(q, r, wordsOf(x), lengthOf(x), wordsOf(y), lengthOf(y));
  if (floorRemainder(r, x, y)) addWord(q, qn, 1);
  return q;
}

/** The magnitude of x mod y, in as many words of scratch as y has. */
export function scratchResidue(x: number, y: number): number {
  const r = takeScratch(lengthOf(y));
  remainder(r, wordsOf(x), lengthOf(x), wordsOf(y), lengthOf(y));
  floorRemainder(r, x, y);
  return r;
}

function directQuotient(
  v: number,
  room: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): number {
  const n = quotientLength(an, bn);
  if (n > room || bn === 0 || ints[b + bn - 1] === 0) return -1;
  if (bn === 1) {
    kernels.divWord(v, a, an, ints[b]);
  } else {
    const q = takeScratch(n + bn);
    divide(q, q + n, a, an, b, bn);
    kernels.copy(v, q, n);
    endScratch();
  }
  return n;
}

function directRemainder(
  v: number,
  room: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): number {
  if (bn > room || bn === 0 || ints[b + bn - 1] === 0) return -1;
  remainder(v, a, an, b, bn);
  return bn;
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
  beginScratch(burn | burntDestination);
  const r = takeScratch(lengthOf(y));
  fillCell(0, scratchQuotient(r, x, y), flooredLength(x, y), burn | quotientSign(x, y));
  fillCell(1, r, lengthOf(y), burn | (flagsOf(y) & MP_NEG));
  deliverCells();
}

/**
 * floor(a / b).
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_quot(d: mp, a: mp, b: mp): mp {
  enter("mp_quot");
  if (computeDirectly(CUSTOM, d, a, b, directQuotient)) return d;
  const dest = destination(d);
  const x = source(a, "a");
  const y = divisor(b, "b");
  const burn = burnOf(dest, x, y);
  beginScratch(burn);
  const q = scratchQuotient(takeScratch(lengthOf(y)), x, y);
  return deliver(dest, q, flooredLength(x, y), burn | quotientSign(x, y));
}

/**
 * a - b * floor(a / b), which has b's sign.
 * @throws `DIVISION_BY_ZERO` if b is zero.
 */
export function mp_mod(d: mp, a: mp, b: mp): mp {
  enter("mp_mod");
  if (computeDirectly(CUSTOM, d, a, b, directRemainder)) return d;
  const dest = destination(d);
  const x = source(a, "a");
  const y = divisor(b, "b");
  const burn = burnOf(dest, x, y);
  beginScratch(burn);
  return deliver(dest, scratchResidue(x, y), lengthOf(y), burn | (flagsOf(y) & MP_NEG));
}
