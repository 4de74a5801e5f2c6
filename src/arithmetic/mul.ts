import { ints } from "../arena/heap.ts";
import { beginScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { multipliesInPlace, multipliesInWords, multiply } from "../natural/mul.ts";
import { BASE, FLAGS, flagsOf, lengthOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import {
  checkLimit,
  commitTrimmed,
  deliverWorkspace,
  reserve,
  workspace,
} from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** As `deliverProduct`, for a product that needs scratch or may overwrite a factor. */
function deliverThroughScratch(
  dest: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  flags: number,
): mp {
  const n = an + bn;
  checkLimit(n - 1);
  beginScratch((flags | flagsOf(dest)) & MP_BURN);
  const v = multipliesInPlace(an, bn) ? workspace(dest, n, 0, 0) : takeScratch(n);
  multiply(v, a, an, b, bn);
  return deliverWorkspace(dest, v, n, flags);
}

/** x * y, on checked records. */
export function deliverProduct(dest: number, x: number, y: number): mp {
  const heap = ints;
  const xv = heap[x + BASE];
  const yv = heap[y + BASE];
  const xn = lengthOf(x);
  const yn = lengthOf(y);
  const yFlags = heap[y + FLAGS];
  const flags = (heap[x + FLAGS] ^ (yFlags & MP_NEG)) | (yFlags & MP_BURN);
  const own = heap[dest + BASE];
  if (xn === 0 || yn === 0 || xv === own || yv === own || !multipliesInWords(xn, yn)) {
    return deliverThroughScratch(dest, xv, xn, yv, yn, flags);
  }
  const n = xn + yn;
  const v = reserve(dest, n, xv, yv);
  if (xn < yn) kernels.mulWords(v, yv, yn, xv, xn);
  else kernels.mulWords(v, xv, xn, yv, yn);
  return commitTrimmed(dest, v, n, ints[v + n - 1] === 0 ? n - 1 : n, flags);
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
