// Quadratic residues, and congruences.

import { ints } from "../arena/heap.ts";
import { mp_modexp } from "../modular/modexp.ts";
import { mp_abs, mp_add, mp_sub } from "../arithmetic/add.ts";
import { mp_bits } from "../arithmetic/bits.ts";
import { MP_EVENP, MP_NEGP, MP_ZEROP, mp_cmp, mp_eq } from "../arithmetic/compare.ts";
import { MP_ONE, MP_TWO } from "../mp/constants.ts";
import { mp_mod } from "../arithmetic/div.ts";
import { assign, closeFrame, deliverValue, openFrame, temporary } from "../records/frames.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import { burnOf, destination, lookup, modulus, source, wordsOf } from "../records/operands.ts";
import { release } from "../records/results.ts";
import { mp_lsr } from "../arithmetic/shift.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";
import { trailingZeros } from "../natural/vector.ts";
import { mp_sqrt } from "./roots.ts";

function lowWord(nonzero: mp): number {
  return ints[wordsOf(lookup(nonzero, "m"))];
}

/** Divides a nonzero temporary by the highest power of two in it, and returns that exponent. */
export function removeTwos(t: mp): number {
  const twos = trailingZeros(wordsOf(lookup(t, "t")));
  mp_lsr(t, t, twos);
  return twos;
}

/** (2|n)^twos, for an odd n with this low word. */
function symbolOfTwos(twos: number, word: number): number {
  return twos & 1 && ((word & 7) === 3 || (word & 7) === 5) ? -1 : 1;
}

/** The Kronecker symbol (a|n), which extends Jacobi's to every n: -1, 1, or 0 if they share a factor. */
export function mp_jacobi(a: mp, n: mp): number {
  enter("mp_jacobi");
  const frame = openFrame(burnOf(source(a, "a"), source(n, "n")));
  try {
    let top = mp_abs(temporary(), a);
    let bottom = mp_abs(temporary(), n);
    if (MP_ZEROP(n)) return mp_eq(top, MP_ONE) ? 1 : 0;
    if (MP_EVENP(a) && MP_EVENP(n)) return 0;
    const twos = removeTwos(bottom);
    let symbol = twos === 0 ? 1 : symbolOfTwos(twos, lowWord(a));
    if (MP_NEGP(a) && MP_NEGP(n)) symbol = -symbol;

    for (mp_mod(top, a, bottom); !MP_ZEROP(top); mp_mod(top, top, bottom)) {
      symbol *= symbolOfTwos(removeTwos(top), lowWord(bottom));
      if (lowWord(top) & lowWord(bottom) & 2) symbol = -symbol;
      const swapped = top;
      top = bottom;
      bottom = swapped;
    }
    return mp_eq(bottom, MP_ONE) ? symbol : 0;
  } finally {
    closeFrame(frame);
  }
}

/** t = a * b mod m, for a temporary t. */
export function mulMod(t: mp, a: mp, b: mp, m: mp): mp {
  return mp_mod(t, mp_mul(t, a, b), m);
}

/** Within a frame. */
export function isSquare(n: mp): boolean {
  const root = mp_sqrt(temporary(), n);
  return mp_eq(mp_mul(root, root, root), n);
}

/** Sets z to the least non-residue of an odd p > 1, unless the search shows p to be composite. */
function findNonResidue(z: mp, p: mp): boolean {
  // Every symbol modulo a square is 0 or 1, so the search would run to its least factor.
  if (isSquare(p)) return false;
  for (assign(z, MP_TWO); ; mp_add(z, z, MP_ONE)) {
    const symbol = mp_jacobi(z, p);
    if (symbol !== 1) return symbol === -1;
  }
}

/** Tonelli and Shanks's method, for an odd p > 1. root^2 = a * error holds throughout, prime or not. */
function tonelliShanks(a: mp, p: mp): mp | null {
  const odd = mp_sub(temporary(), p, MP_ONE);
  let order = removeTwos(odd);
  const t = mp_lsr(temporary(), odd, 1);
  mp_modexp(t, a, t, p);
  const root = mulMod(temporary(), t, a, p);
  const error = mulMod(temporary(), root, t, p);
  const generator = temporary();
  if (order > 1 && !mp_eq(error, MP_ONE)) {
    if (!findNonResidue(generator, p)) return null;
    mp_modexp(generator, generator, odd, p);
  }

  // The error's order is a power of two that falls at each pass, so this ends.
  while (!mp_eq(error, MP_ONE)) {
    let errorOrder = 0;
    for (assign(t, error); !mp_eq(t, MP_ONE); mulMod(t, t, t, p)) {
      if (++errorOrder === order) return null;
    }
    for (; order > errorOrder + 1; order--) mulMod(generator, generator, generator, p);
    mulMod(root, root, generator, p);
    mulMod(error, error, mulMod(generator, generator, generator, p), p);
    order = errorOrder;
  }
  return mp_cmp(mp_sub(t, p, root), root) < 0 ? t : root;
}

/**
 * The smaller square root of a modulo the prime p. If there is none it drops d and returns null. For a
 * composite p it ends promptly, with a true root or null.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if p is zero or negative.
 */
export function mp_modsqrt(d: mp, a: mp, p: mp): mp | null {
  enter("mp_modsqrt");
  const dest = destination(d);
  const frame = openFrame(burnOf(dest, source(a, "a"), modulus(p, "p")));
  try {
    const residue = mp_mod(temporary(), a, p);
    const root = mp_bits(residue) <= 1 ? residue : MP_EVENP(p) ? null : tonelliShanks(residue, p);
    if (root !== null) return deliverValue(dest, root);
    release(dest);
    return null;
  } finally {
    closeFrame(frame);
  }
}

/**
 * The least x >= b that is congruent to r modulo m.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mp_leastcongruent(d: mp, b: mp, r: mp, m: mp): mp {
  enter("mp_leastcongruent");
  const dest = destination(d);
  const frame = openFrame(burnOf(dest) | burnOf(source(b, "b"), source(r, "r"), modulus(m, "m")));
  try {
    const t = mp_sub(temporary(), r, b);
    return deliverValue(dest, mp_add(t, mp_mod(t, t, m), b));
  } finally {
    closeFrame(frame);
  }
}
