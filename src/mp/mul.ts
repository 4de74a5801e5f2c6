import { ints } from "../arena/heap.ts";
import { beginScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { scratchProduct } from "../mpx/mul.ts";
import { thresholds } from "../mpx/thresholds.ts";
import { MULTIPLY, computeDirectly } from "./direct.ts";
import { destination, lengthOf, source } from "./operands.ts";
import { BASE, FLAGS } from "./records.ts";
import { checkLimit, commit, deliver, reserve } from "./results.ts";
import { enter } from "./startup.ts";
import { MP_BURN, MP_NEG, type mp } from "./types.ts";

function product(dest: number, x: number, y: number): mp {
  const heap = ints;
  const xv = heap[x + BASE];
  const yv = heap[y + BASE];
  const xn = lengthOf(x);
  const yn = lengthOf(y);
  const n = xn + yn;
  const burn = (heap[dest + FLAGS] | heap[x + FLAGS] | heap[y + FLAGS]) & MP_BURN;
  const flags = burn | ((heap[x + FLAGS] ^ heap[y + FLAGS]) & MP_NEG);

  // A word-by-word product needs no scratch, so it cannot fail and may go straight to the result.
  const shorter = xn < yn ? xn : yn;
  const own = heap[dest + BASE];
  if (shorter !== 0 && shorter < thresholds.columns && xv !== own && yv !== own) {
    const v = reserve(dest, n, xv, yv);
    if (xn < yn) kernels.mulWords(v, yv, yn, xv, xn);
    else kernels.mulWords(v, xv, xn, yv, yn);
    return commit(dest, v, n, flags);
  }
  checkLimit(n - 1);
  beginScratch(burn);
  return deliver(dest, scratchProduct(xv, xn, yv, yn), n, flags);
}

/** a * b. */
export function mp_mul(d: mp, a: mp, b: mp): mp {
  enter("mp_mul");
  if (computeDirectly(MULTIPLY, d, a, b, null)) return d;
  return product(destination(d), source(a, "a"), source(b, "b"));
}

/** a * a. */
export function mp_sqr(d: mp, a: mp): mp {
  enter("mp_sqr");
  if (computeDirectly(MULTIPLY, d, a, a, null)) return d;
  const dest = destination(d);
  const x = source(a, "a");
  return product(dest, x, x);
}
