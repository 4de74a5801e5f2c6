import { beginScratch } from "../arena/scratch.ts";
import { multipliesInWords, multiply, scratchProduct } from "../natural/mul.ts";
import { burnOf, flagsOf, lengthOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { checkLimit, commit, deliver, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_NEG, type mp } from "../records/types.ts";

/** x * y, on checked records. */
export function deliverProduct(dest: number, x: number, y: number): mp {
  const xv = wordsOf(x);
  const yv = wordsOf(y);
  const xn = lengthOf(x);
  const yn = lengthOf(y);
  const n = xn + yn;
  const burn = burnOf(dest, x, y);
  const flags = burn | ((flagsOf(x) ^ flagsOf(y)) & MP_NEG);

  // A word-by-word product needs no scratch, so it cannot fail and may go straight to the result.
  if (multipliesInWords(xn, yn) && xv !== wordsOf(dest) && yv !== wordsOf(dest)) {
    const v = reserve(dest, n, xv, yv);
    multiply(v, xv, xn, yv, yn);
    return commit(dest, v, n, flags);
  }
  checkLimit(n - 1);
  beginScratch(burn);
  return deliver(dest, scratchProduct(xv, xn, yv, yn), n, flags);
}

/** a * b. */
export function mp_mul(d: mp, a: mp, b: mp): mp {
  enter("mp_mul");
  return deliverProduct(destination(d), source(a, "a"), source(b, "b"));
}

/** a * a. */
export function mp_sqr(d: mp, a: mp): mp {
  enter("mp_sqr");
  const dest = destination(d);
  const x = source(a, "a");
  return deliverProduct(dest, x, x);
}
