import { fail } from "../arena/errors.ts";
import { beginScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { divide, quotientLength } from "../natural/div.ts";
import { type EuclidResult, euclid, invert } from "../natural/gcd-lehmer.ts";
import { scratchProduct } from "../natural/mul.ts";
import { compare, difference, scratchCopy, trim } from "../natural/vector.ts";
import { deliverCells, fillCell, openCell, readCells } from "../records/cells.ts";
import {
  burnOf,
  destination,
  lengthOf,
  modulus,
  signOf,
  source,
  wordsOf,
} from "../records/operands.ts";
import { deliver } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { type Cell, MP_NEG, type mp } from "../records/types.ts";
import { scratchResidue } from "./div.ts";

const GCD_CELL = 0;
const X_CELL = 1;
const Y_CELL = 2;

/** Moves Euclid's cofactor of b into [0, |a|). With a zero it stays 1, or 0 if b is zero too. */
function normalizeCofactor(found: EuclidResult, a: number): void {
  const t = found.cofactor;
  const n = lengthOf(a);
  if (found.cofactorLength === 0 || n === 0) return;
  if (found.cofactorNegative) kernels.subtract(t, wordsOf(a), n, t, found.cofactorLength);
  else if (compare(t, found.cofactorLength, wordsOf(a), n) === 0) kernels.zero(t, n);
  found.cofactorLength = trim(t, n);
}

/** Fills X_CELL with (gcd - |b| * t) / |a|, for the normalized cofactor t and a nonzero a. */
function fillOtherCofactor(found: EuclidResult, a: number, b: number, burn: number): void {
  const productLength = lengthOf(b) + found.cofactorLength;
  const product = scratchProduct(wordsOf(b), lengthOf(b), found.cofactor, found.cofactorLength);
  const n = Math.max(productLength, lengthOf(a));
  const rest = scratchCopy(n, product, productLength);
  const positive = difference(rest, rest, n, found.gcd, found.gcdLength);
  const qn = quotientLength(n, lengthOf(a));
  const q = takeScratch(qn);
  divide(q, rest, rest, n, wordsOf(a), lengthOf(a));
  fillCell(X_CELL, q, qn, burn | (signOf(a) ^ (positive ? 0 : MP_NEG)));
}

/**
 * Stores the non-negative gcd of a and b, and cofactors with a * x + b * y = gcd. Any cell may be null.
 * For positive inputs y is in [0, a), or if yy is null, x is in [0, b). A negative input negates its
 * cofactor, and a zero input's cofactor is 0.
 */
export function mp_gcd(
  gcd: Cell<mp> | null,
  xx: Cell<mp> | null,
  yy: Cell<mp> | null,
  a: mp,
  b: mp,
): void {
  readCells(gcd, xx, yy);
  enter("mp_gcd");
  const burntDestination = burnOf(
    openCell(GCD_CELL, "gcd"),
    openCell(X_CELL, "xx"),
    openCell(Y_CELL, "yy"),
  );
  const x = source(a, "a");
  const y = source(b, "b");
  const burn = burnOf(x, y);
  beginScratch(burn | burntDestination);

  // Euclid's algorithm tracks the cofactor of its second operand.
  const first = yy === null ? y : x;
  const second = yy === null ? x : y;
  const withCofactor = xx !== null || yy !== null;
  const found = euclid(
    wordsOf(first),
    lengthOf(first),
    wordsOf(second),
    lengthOf(second),
    withCofactor,
  );
  fillCell(GCD_CELL, found.gcd, found.gcdLength, burn);
  if (withCofactor) {
    normalizeCofactor(found, first);
    fillCell(X_CELL, 0, 0, burn);
    fillCell(
      yy === null ? X_CELL : Y_CELL,
      found.cofactor,
      found.cofactorLength,
      burn | signOf(second),
    );
    if (xx !== null && yy !== null && lengthOf(x) !== 0) fillOtherCofactor(found, x, y, burn);
  }
  deliverCells();
}

/** 1/x mod m, on checked records. `cause` is the error's message if there is no inverse. */
export function deliverInverse(dest: number, x: number, m: number, cause: string): mp {
  const burn = burnOf(dest, x, m);
  beginScratch(burn);
  const v = scratchResidue(x, m);
  if (!invert(v, v, wordsOf(m), lengthOf(m))) fail("NOT_INVERTIBLE", cause);
  return deliver(dest, v, lengthOf(m), burn);
}

/**
 * 1/x mod p, in [0, p). p need not be prime.
 * @throws `NOT_INVERTIBLE` if x and p share a factor; `DIVISION_BY_ZERO` or `ARGUMENT` if p is zero or negative.
 */
export function mp_modinv(d: mp, x: mp, p: mp): mp {
  enter("mp_modinv");
  return deliverInverse(
    destination(d),
    source(x, "x"),
    modulus(p, "p"),
    "x shares a factor with the modulus p",
  );
}
