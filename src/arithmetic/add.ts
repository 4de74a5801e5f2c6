import { ints } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import { compare } from "../natural/vector.ts";
import { ADD, SUBTRACT, computeDirectly } from "../records/direct.ts";
import { destination, flagsOf, lengthOf, signOf, source, wordsOf } from "../records/operands.ts";
import { commit, deliverMagnitude, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** a + b, after `flip` has been applied to b's sign. */
function addSigned(d: mp, a: mp, b: mp, flip: number): mp {
  const dest = destination(d);
  const x = source(a, "a");
  const y = source(b, "b");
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
  if (computeDirectly(ADD, d, a, b, null)) return d;
  return addSigned(d, a, b, 0);
}

/** a - b. */
export function mp_sub(d: mp, a: mp, b: mp): mp {
  enter("mp_sub");
  if (computeDirectly(SUBTRACT, d, a, b, null)) return d;
  return addSigned(d, a, b, MP_NEG);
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
