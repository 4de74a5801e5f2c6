// Modular arithmetic that needs no context.

import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { scratchResidue } from "../arithmetic/div.ts";
import { kernels } from "../kernels/active.ts";
import { remainder } from "../natural/div.ts";
import { scratchProduct } from "../natural/mul.ts";
import { compare, scratchCopy, trim } from "../natural/vector.ts";
import { burnOf, flagsOf, lengthOf, wordsOf } from "../records/fields.ts";
import { destination, modulus, source } from "../records/operands.ts";
import { newRecord } from "../records/records.ts";
import { commit, deliver, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_NEG, type mp } from "../records/types.ts";

/** Whether x, which has xn words, is in [0, m). */
export function isReduced(x: number, xn: number, m: number, n: number): boolean {
  return (flagsOf(x) & MP_NEG) === 0 && compare(wordsOf(x), xn, wordsOf(m), n) < 0;
}

/** Given |x| mod m in r[0, n), makes it x mod m. */
export function applySign(r: number, x: number, m: number, n: number): void {
  if (flagsOf(x) & MP_NEG && trim(r, n) !== 0) kernels.subtract(r, wordsOf(m), n, r, n);
}

/** x mod m in n words: x's own if they are that already, and otherwise scratch. */
function residueWords(x: number, m: number, n: number): number {
  const xn = lengthOf(x);
  if (!isReduced(x, xn, m, n)) return scratchResidue(x, m);
  return xn === n ? wordsOf(x) : scratchCopy(n, wordsOf(x), xn);
}

function addOrSubtract(d: mp, a: mp, b: mp, modulusHandle: mp, adding: boolean): mp {
  const dest = destination(d);
  const x = source(a, "a");
  const y = source(b, "b");
  const m = modulus(modulusHandle, "m");
  const mv = wordsOf(m);
  const n = lengthOf(m);
  const burn = burnOf(dest, x, y) | burnOf(m);
  beginScratch(burn);
  const xv = residueWords(x, m, n);
  const yv = residueWords(y, m, n);
  // m is needed after the first pass, so the result may not overwrite it.
  const overM = mv >= wordsOf(dest) && mv < wordsOf(dest) + n;
  const v = reserve(overM ? newRecord : dest, n, xv, yv);
  if (!adding) {
    if (kernels.subtract(v, xv, n, yv, n) !== 0) kernels.add(v, v, n, mv, n);
  } else if (kernels.add(v, xv, n, yv, n) !== 0 || compare(v, n, mv, n) >= 0) {
    kernels.subtract(v, v, n, mv, n);
  }
  endScratch();
  return commit(dest, v, n, burn);
}

/**
 * (a + b) mod m, in [0, m). It is fastest when a and b are in that range already.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mp_modadd(d: mp, a: mp, b: mp, m: mp): mp {
  enter("mp_modadd");
  return addOrSubtract(d, a, b, m, true);
}

/**
 * (a - b) mod m, in [0, m). It is fastest when a and b are in that range already.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mp_modsub(d: mp, a: mp, b: mp, m: mp): mp {
  enter("mp_modsub");
  return addOrSubtract(d, a, b, m, false);
}

/**
 * (a * b) mod m, in [0, m). For many products with one modulus, a context is faster.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mp_modmul(d: mp, a: mp, b: mp, m: mp): mp {
  enter("mp_modmul");
  const dest = destination(d);
  const x = source(a, "a");
  const y = source(b, "b");
  const record = modulus(m, "m");
  const n = lengthOf(record);
  const burn = burnOf(dest, x, y) | burnOf(record);
  beginScratch(burn);
  const xv = residueWords(x, record, n);
  const yv = y === x ? xv : residueWords(y, record, n);
  const xn = trim(xv, n);
  const yn = trim(yv, n);
  const product = scratchProduct(xv, xn, yv, yn);
  const r = takeScratch(n);
  remainder(r, product, xn + yn, wordsOf(record), n);
  return deliver(dest, r, n, burn);
}
