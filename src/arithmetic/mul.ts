import { beginScratch, endScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { multipliesInPlace, multipliesInWords, multiply, scratchProduct } from "../natural/mul.ts";
import { trim } from "../natural/vector.ts";
import { extentOf, flagsOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { checkLimit, commit, deliver, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** For a product that needs scratch or may overwrite a factor. */
function deliverThroughScratch(
  dest: number,
  xv: number,
  xn: number,
  yv: number,
  yn: number,
  flags: number,
): mp {
  const n = xn + yn;
  checkLimit(n - 1);
  beginScratch((flags | flagsOf(dest)) & MP_BURN);
  if (!multipliesInPlace(xn, yn)) return deliver(dest, scratchProduct(xv, xn, yv, yn), n, flags);
  const v = reserve(dest, n, 0, 0);
  multiply(v, xv, xn, yv, yn);
  endScratch();
  return commit(dest, v, n, flags);
}

/** a * b. A record from `standIn`, unless 0, takes b's place. */
export function multiplySigned(d: mp, a: mp, b: mp, standIn: number): mp {
  const dest = destination(d);
  const x = source(a, "a");
  const y = standIn !== 0 ? standIn : source(b, "b");
  const xv = wordsOf(x);
  const yv = wordsOf(y);
  const xn = trim(xv, extentOf(x));
  const yn = trim(yv, extentOf(y));
  const yFlags = flagsOf(y);
  const flags = (flagsOf(x) ^ (yFlags & MP_NEG)) | (yFlags & MP_BURN);
  const own = wordsOf(dest);
  const overwrites = (xv === own || yv === own) && !multipliesInPlace(xn, yn);
  if (xn === 0 || yn === 0 || overwrites || !multipliesInWords(xn, yn))
    return deliverThroughScratch(dest, xv, xn, yv, yn, flags);
  const v = reserve(dest, xn + yn, xv, yv);
  if (xn < yn) kernels.mulWords(v, yv, yn, xv, xn);
  else kernels.mulWords(v, xv, xn, yv, yn);
  return commit(dest, v, xn + yn, flags);
}

/** a * b. */
export function mp_mul(d: mp, a: mp, b: mp): mp {
  enter("mp_mul");
  return multiplySigned(d, a, b, 0);
}

/** a * a. */
export function mp_sqr(d: mp, a: mp): mp {
  enter("mp_sqr");
  return multiplySigned(d, a, a, 0);
}
