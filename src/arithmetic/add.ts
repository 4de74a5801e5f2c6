import { kernels } from "../kernels/active.ts";
import { trim } from "../natural/vector.ts";
import { extentOf, flagsOf, signOf, wordsOf } from "../records/fields.ts";
import { destination, source } from "../records/operands.ts";
import { commitTrimmed, deliverMagnitude, ownWords, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_BURN, MP_NEG, type mp } from "../records/types.ts";

/** a + b, after `flip` has been applied to b's sign. A record from `standIn`, unless 0, takes b's place. */
export function addSigned(d: mp, a: mp, b: mp, flip: number, standIn: number): mp {
  const dest = destination(d);
  const x = source(a, "a");
  const y = standIn !== 0 ? standIn : source(b, "b");
  const xv = wordsOf(x);
  const yv = wordsOf(y);
  const xn = extentOf(x);
  const yn = extentOf(y);
  const xFlags = flagsOf(x);
  const yFlags = flagsOf(y);
  const signsDiffer = (xFlags ^ yFlags ^ flip) & MP_NEG;
  let room = (xn < yn ? yn : xn) + 1 - signsDiffer;
  let v = ownWords(dest, room, xv, yv);
  if (v === 0) {
    // The kernel passes over high zero words faster than this can, so they count only when room is short.
    room = Math.max(trim(xv, xn), trim(yv, yn)) + 1 - signsDiffer;
    v = reserve(dest, room, xv, yv);
  }
  const outcome = kernels.addOrSubtract(v, xv, xn, yv, yn, signsDiffer);
  return commitTrimmed(
    dest,
    v,
    room,
    outcome >> 1,
    (xFlags ^ (outcome & MP_NEG)) | (yFlags & MP_BURN),
  );
}

/** a + b. */
export function mp_add(d: mp, a: mp, b: mp): mp {
  enter("mp_add");
  return addSigned(d, a, b, 0, 0);
}

/** a - b. */
export function mp_sub(d: mp, a: mp, b: mp): mp {
  enter("mp_sub");
  return addSigned(d, a, b, MP_NEG, 0);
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
