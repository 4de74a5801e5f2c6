// Every modular power in the library comes through here. Setting up a ring is cheap beside a power, so
// the contexts keep nothing for it.

import { badArgument, checkInteger, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { beginScratch, takeScratch } from "../arena/scratch.ts";
import { scratchResidue } from "../arithmetic/div.ts";
import { invert } from "../natural/gcd-lehmer.ts";
import { bitLength, scratchCopy } from "../natural/vector.ts";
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
import type { mp } from "../records/types.ts";
import { ringFor } from "../rings/choose.ts";
import {
  BASE,
  BASE_LENGTH,
  EXPONENT,
  EXPONENT_LENGTH,
  FACTOR_WORDS,
  fixedWindows,
  longestExponent,
  slidingWindows,
} from "../rings/windows.ts";

/** One factor of a product of powers. Both integers are borrowed. */
export interface mp_expfactor {
  readonly base: mp;
  readonly exp: mp;
}

function fillFactor(factor: number, base: number, exponent: number, m: number): void {
  const n = lengthOf(m);
  const residue = scratchResidue(base, m);
  if (signOf(exponent) !== 0 && !invert(residue, residue, wordsOf(m), n)) {
    fail(
      "NOT_INVERTIBLE",
      "the exponent is negative, and the base shares a factor with the modulus",
    );
  }
  ints[factor + BASE] = residue;
  ints[factor + BASE_LENGTH] = n;
  ints[factor + EXPONENT] = wordsOf(exponent);
  ints[factor + EXPONENT_LENGTH] = lengthOf(exponent);
}

function deliverProduct(
  dest: number,
  factors: number,
  count: number,
  m: number,
  secret: boolean,
  burn: number,
): mp {
  const n = lengthOf(m);
  const ring = ringFor(wordsOf(m), n, longestExponent(factors, count), secret);
  ring.open(wordsOf(m), n);
  const result = takeScratch(n);
  ints[result] = bitLength(wordsOf(m), n) === 1 ? 0 : 1;
  ring.load(result, 1);
  const one = scratchCopy(ring.size, ring.accumulator, ring.size);
  if (secret) fixedWindows(ring, factors, count, one);
  else slidingWindows(ring, factors, count, one);
  ring.store(result);
  return deliver(dest, result, n, burn);
}

/** base^exponent mod m, on checked records. `burn` is that of the context, if there is one. */
export function power(dest: number, base: number, exponent: number, m: number, burn: number): mp {
  burn |= burnOf(dest, base, exponent) | burnOf(m);
  beginScratch(burn);
  const factor = takeScratch(FACTOR_WORDS);
  fillFactor(factor, base, exponent, m);
  return deliverProduct(dest, factor, 1, m, burnOf(exponent) !== 0, burn);
}

/** Checks the first n factors, or all of them, and returns how many that is. */
export function checkFactors(f: readonly mp_expfactor[], n: number | undefined): number {
  if (!Array.isArray(f as unknown)) badArgument("f", "an array of { base, exp }", f);
  const count = n ?? f.length;
  checkInteger(count, "n", 0, f.length);
  for (let i = 0; i < count; i++) {
    if (typeof f[i] !== "object" || f[i] === null) badArgument(`f[${i}]`, "{ base, exp }", f[i]);
    source(f[i].base, "a base in f");
    source(f[i].exp, "an exp in f");
  }
  return count;
}

/** The product of `count` checked powers modulo m. */
export function productOfPowers(
  dest: number,
  f: readonly mp_expfactor[],
  count: number,
  m: number,
  contextBurn: number,
): mp {
  let burn = contextBurn | burnOf(dest);
  let exponentBurn = 0;
  for (let i = 0; i < count; i++) {
    exponentBurn |= burnOf(source(f[i].exp, "exp"));
    burn |= exponentBurn | burnOf(source(f[i].base, "base"));
  }
  beginScratch(burn);
  const factors = takeScratch(count * FACTOR_WORDS);
  for (let i = 0; i < count; i++) {
    fillFactor(factors + i * FACTOR_WORDS, source(f[i].base, "base"), source(f[i].exp, "exp"), m);
  }
  return deliverProduct(dest, factors, count, m, exponentBurn !== 0, burn);
}

/**
 * x^e mod n, in [0, n), for any positive n. A negative e inverts x. A burnt e takes fixed windows, with
 * no branch or table address that depends on its bits.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if n is zero or negative; `NOT_INVERTIBLE` if e is negative
 * and x has no inverse.
 */
export function mp_modexp(d: mp, x: mp, e: mp, n: mp): mp {
  enter("mp_modexp");
  return power(destination(d), source(x, "x"), source(e, "e"), modulus(n, "n"), 0);
}
