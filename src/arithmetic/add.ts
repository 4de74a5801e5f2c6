import { ints } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import { compare } from "../natural/vector.ts";
import { flagsOf, lengthOf, signOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { commit, deliverMagnitude, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** x + y, on checked records, after `flip` has been applied to y's sign. */
export function addSigned(dest: number, x: number, y: number, flip: number): mp {
  const xv = wordsOf(x);
  const yv = wordsOf(y);
  const xFlags = flagsOf(x);
  const yFlags = flagsOf(y) ^ flip;
  const xn = lengthOf(x);
  const yn = lengthOf(y);
  const adding = ((xFlags ^ yFlags) & MP_NEG) === 0;

  // The kernels take the longer operand first, and a difference has the sign of the larger.
  const xFirst = adding ? xn >= yn : compare(xv, xn, yv, yn) >= 0;
  const n = xFirst ? xn : yn;
  const size = adding ? n + 1 : n;
  const v = reserve(dest, size, xv, yv);
  const first = xFirst ? xv : yv;
  const second = xFirst ? yv : xv;
  if (adding) {
    const carry = kernels.add(v, first, n, second, xn + yn - n);
    ints[v + n] = carry;
  } else {
    kernels.subtract(v, first, n, second, xn + yn - n);
  }
  return commit(dest, v, size, (xFirst ? xFlags : yFlags) | ((xFlags | yFlags) & MP_BURN));
}

/** a + b. */
export function mp_add(d: mp, a: mp, b: mp): mp {
  enter("mp_add");
  return addSigned(destination(d), source(a, "a"), source(b, "b"), 0);
}

/** a - b. */
export function mp_sub(d: mp, a: mp, b: mp): mp {
  enter("mp_sub");
  return addSigned(destination(d), source(a, "a"), source(b, "b"), MP_NEG);
}

/** -a. */
export function mp_neg(d: mp, a: mp): mp {
  enter("mp_neg");
  const dest = destination(d);
  const x = source(a, "a");
  return deliverMagnitude(dest, x, signOf(x) ^ MP_NEG);
}

/** The absolute value of a. */
export function mp_abs(d: mp, a: mp): mp {
  enter("mp_abs");
  return deliverMagnitude(destination(d), source(a, "a"), 0);
}
