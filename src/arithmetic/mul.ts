import { ints } from "../arena/heap.ts";
import { beginScratch, endScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { multipliesInPlace, multipliesInWords, multiply, scratchProduct } from "../natural/mul.ts";
import { trim } from "../natural/vector.ts";
import { BASE, FLAGS, LENGTH, flagsOf, lengthOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { checkLimit, commit, deliver, ownWords, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** As `deliverProduct`, for a product that needs scratch or may overwrite a factor. */
function deliverThroughScratch(dest: number, x: number, y: number, flags: number): mp {
  const xn = lengthOf(x);
  const yn = lengthOf(y);
  const n = xn + yn;
  checkLimit(n - 1);
  beginScratch((flags | flagsOf(dest)) & MP_BURN);
  if (!multipliesInPlace(xn, yn))
    return deliver(dest, scratchProduct(wordsOf(x), xn, wordsOf(y), yn), n, flags);
  const v = reserve(dest, n, 0, 0);
  multiply(v, wordsOf(x), xn, wordsOf(y), yn);
  endScratch();
  return commit(dest, v, n, flags);
}

/** x * y, on checked records. */
export function deliverProduct(dest: number, x: number, y: number): mp {
  const heap = ints;
  const xv = heap[x + BASE];
  const yv = heap[y + BASE];
  let xn = heap[x + LENGTH];
  let yn = heap[y + LENGTH];
  const yFlags = heap[y + FLAGS];
  const flags = (heap[x + FLAGS] ^ (yFlags & MP_NEG)) | (yFlags & MP_BURN);
  const own = heap[dest + BASE];
  if (xn === 0 || yn === 0 || xv === own || yv === own || !multipliesInWords(xn, yn)) {
    return deliverThroughScratch(dest, x, y, flags);
  }
  let v = ownWords(dest, xn + yn, xv, yv);
  if (v === 0) {
    // High zero words are rare and do the kernel no harm, so they count only when room is short.
    xn = trim(xv, xn) || 1;
    yn = trim(yv, yn) || 1;
    v = reserve(dest, xn + yn, xv, yv);
  }
  if (xn < yn) kernels.mulWords(v, yv, yn, xv, xn);
  else kernels.mulWords(v, xv, xn, yv, yn);
  return commit(dest, v, xn + yn, flags);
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
