// Square roots modulo a prime m. Each of the three methods is one pass over m's bits, whatever power of two
// divides m - 1. None checks that m is prime, so the answer is squared before it is believed.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { invert } from "../natural/gcd-lehmer.ts";
import { jacobi } from "../natural/jacobi.ts";
import { multiplyModulo, scratchWord, subtractWordModulo } from "../natural/modulo.ts";
import { isSquare } from "../natural/root-square.ts";
import { compare, trim } from "../natural/vector.ts";
import { lucasTerm } from "./lucas.ts";
import { raise } from "./raise.ts";

/** For m = 3 mod 4, the root is a^((m + 1) / 4). */
function rootByPower(root: number, a: number, m: number, n: number, secret: boolean): void {
  raise(a, m, n, 2, secret).store(root);
  multiplyModulo(root, root, a, n, m, n);
}

/** Atkin's method, for m = 5 mod 8. With b = (2a)^((m - 5) / 8), i = 2ab^2 is a root of -1, and ab(i - 1) of a. */
function rootByAtkin(root: number, a: number, m: number, n: number, secret: boolean): void {
  const b = takeScratch(n);
  const i = takeScratch(n);
  multiplyModulo(i, a, scratchWord(1, 2), 1, m, n);
  raise(i, m, n, 3, secret).store(b);
  multiplyModulo(i, i, b, n, m, n);
  multiplyModulo(i, i, b, n, m, n);
  subtractWordModulo(i, 1, m, n);
  multiplyModulo(root, a, b, n, m, n);
  multiplyModulo(root, root, i, n, m, n);
}

/**
 * Mueller's method, for m = 1 mod 8. If at^2 - 4 is not a square, the Lucas sequence with P = at^2 - 2 has
 * V((m - 1) / 4) = t * sqrt(a). Half of all t will do. Returns false if it finds that there is no root, or
 * that m is composite.
 */
function rootByMueller(root: number, a: number, m: number, n: number): boolean {
  // In these cases alone, the search for t could run on to m's least factor.
  if (jacobi(a, trim(a, n), m, n) !== 1 || isSquare(m, n)) return false;
  const t = scratchWord(n, 0);
  const p = takeScratch(n);
  do {
    ints[t]++;
    multiplyModulo(p, a, t, 1, m, n);
    multiplyModulo(p, p, t, 1, m, n);
    subtractWordModulo(p, 2, m, n);
    kernels.copy(root, p, n);
    subtractWordModulo(root, 2, m, n);
    // A symbol of zero will do too: modulo a prime, P is then 2, and so is every term.
  } while (jacobi(root, trim(root, n), m, n) === 1);

  const k = takeScratch(n);
  kernels.shiftRight(k, m, n, 2);
  lucasTerm(root, p, k, trim(k, n), m, n);
  if (!invert(t, t, m, n)) return false;
  multiplyModulo(root, root, t, trim(t, n), m, n);
  return true;
}

/**
 * Writes the smaller square root of a modulo a trimmed, odd m, both n words with 1 < a < m. Returns false
 * if there is none, and may do so if m is composite.
 */
export function modularSquareRoot(
  root: number,
  a: number,
  m: number,
  n: number,
  secret: boolean,
): boolean {
  const mark = scratchMark;
  let found = true;
  if (ints[m] & 2) rootByPower(root, a, m, n, secret);
  else if (ints[m] & 4) rootByAtkin(root, a, m, n, secret);
  else found = rootByMueller(root, a, m, n);
  popScratch(mark);
  if (!found) return false;

  const other = takeScratch(n);
  multiplyModulo(other, root, root, n, m, n);
  found = compare(other, n, a, n) === 0;
  kernels.subtract(other, m, n, root, n);
  if (compare(other, n, root, n) < 0) kernels.copy(root, other, n);
  popScratch(mark);
  return found;
}
