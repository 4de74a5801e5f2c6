// Modular arithmetic that needs no context.

import { ints } from "../arena/heap.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { scratchResidue } from "../arithmetic/div.ts";
import { kernels } from "../kernels/active.ts";
import { addModulo } from "../kernels/portable/add-modulo.ts";
import { remainder } from "../natural/divide/divide.ts";
import { scratchProduct } from "../natural/multiply/multiply.ts";
import { BASE, FLAGS, LENGTH, burnOf, flagsOf, lengthOf, wordsOf } from "../records/fields.ts";
import { destination, modulus, source } from "../records/operands.ts";
import { commit, deliver, ownWords, reserveBlock } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** x mod m in n words of scratch if x is negative or longer than m; otherwise 0, as x will do as it is. */
function scratchShortened(x: number, m: number, n: number): number {
  return flagsOf(x) & MP_NEG || lengthOf(x) > n ? scratchResidue(x, m) : 0;
}

function sumOrDifference(d: mp, a: mp, b: mp, modulo: mp, subtracting: number): mp {
  const dest = destination(d);
  const x = source(a, "a");
  const y = source(b, "b");
  const m = modulus(modulo, "m");
  const heap = ints;
  const xv = heap[x + BASE];
  const yv = heap[y + BASE];
  const mv = heap[m + BASE];
  const xn = heap[x + LENGTH];
  const yn = heap[y + LENGTH];
  const operandFlags = heap[x + FLAGS] | heap[y + FLAGS];
  const burn = (operandFlags | heap[m + FLAGS] | heap[dest + FLAGS]) & MP_BURN;
  const n = lengthOf(m);
  const kernel = kernels.extras?.addModulo ?? addModulo;
  beginScratch(burn);
  let v = ownWords(dest, n, xv, yv);
  // m is needed after the first pass, so the result may not overwrite it.
  if (v === 0 || (mv >= v && mv < v + n)) v = reserveBlock(dest, n);
  if (operandFlags & MP_NEG || kernel(v, xv, xn, yv, yn, mv, n, subtracting) === 0) {
    kernel(v, scratchResidue(x, m), n, scratchResidue(y, m), n, mv, n, subtracting);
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
  return sumOrDifference(d, a, b, m, 0);
}

/**
 * (a - b) mod m, in [0, m). It is fastest when a and b are in that range already.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mp_modsub(d: mp, a: mp, b: mp, m: mp): mp {
  enter("mp_modsub");
  return sumOrDifference(d, a, b, m, 1);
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
  const xShort = scratchShortened(x, record, n);
  const yShort = y === x ? xShort : scratchShortened(y, record, n);
  const xn = xShort === 0 ? lengthOf(x) : n;
  const yn = yShort === 0 ? lengthOf(y) : n;
  const product = scratchProduct(xShort || wordsOf(x), xn, yShort || wordsOf(y), yn);
  const r = takeScratch(n);
  remainder(r, product, xn + yn, wordsOf(record), n);
  return deliver(dest, r, n, burn);
}
