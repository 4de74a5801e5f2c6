// Reduction modulo p = 2^k - c by folding: 2^k is congruent to c, so x's high bits times c go to the bottom.

import { mp_abs, mp_add, mp_sub } from "../arithmetic/add.ts";
import { mp_bits } from "../arithmetic/bits.ts";
import { MP_NEGP, MP_ZEROP, mp_cmp } from "../arithmetic/compare.ts";
import { MP_ONE } from "../mp/constants.ts";
import { type Context, destroyContext, registerContext, useContext } from "../records/contexts.ts";
import { mp_mod } from "../arithmetic/div.ts";
import { closeFrame, deliverValue, holdable, openFrame, temporary } from "../records/frames.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import {
  bitsOf,
  burnOf,
  destination,
  lengthOf,
  lookup,
  modulus,
  source,
} from "../records/operands.ts";
import { mp_lsl, mp_lsr } from "../arithmetic/shift.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";
import { power } from "./modexp.ts";

/** A context for reduction modulo p = 2^k - c. */
export interface mpreduce extends Context<"mpreduce"> {
  readonly p: mp;
  readonly k: number;
  readonly c: mp;
  /** Whether c is short enough, at about half of k bits, for folding. Otherwise it divides. */
  readonly folds: boolean;
}

/**
 * A context for any positive p. It takes its own reference; release it with `mpreduce_destroy`.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if p is zero or negative.
 */
export function mpreduce_create(p: mp): mpreduce {
  enter("mpreduce_create");
  const record = modulus(p, "p");
  const k = bitsOf(record);
  const frame = openFrame(burnOf(record));
  try {
    const held = holdable(p);
    const c = mp_lsl(temporary(), MP_ONE, k);
    const cBits = mp_bits(mp_sub(c, c, p));
    const folds = cBits < k && 2 * cBits <= k + 2;
    return {
      kind: "mpreduce",
      state: registerContext("mpreduce", [held], [c]),
      p: held,
      k,
      c,
      folds,
    };
  } finally {
    closeFrame(frame);
  }
}

/** Releases the context and its references. */
export function mpreduce_destroy(r: mpreduce): void {
  enter("mpreduce_destroy");
  destroyContext(r, "mpreduce", "r");
}

function fold({ p, k, c }: mpreduce, x: mp): mp {
  const room = lengthOf(lookup(x, "x")) + 2;
  const rest = mp_abs(temporary(room), x);
  const high = temporary(room);
  const part = temporary(room);
  while (mp_bits(rest) > k) {
    mp_lsr(high, rest, k);
    mp_sub(rest, rest, mp_lsl(part, high, k));
    mp_add(rest, rest, mp_mul(part, high, c));
  }
  if (mp_cmp(rest, p) >= 0) mp_sub(rest, rest, p);
  return MP_NEGP(x) && !MP_ZEROP(rest) ? mp_sub(rest, p, rest) : rest;
}

/** x mod p, in [0, p). */
export function mpreduce_do(r: mpreduce, d: mp, x: mp): mp {
  enter("mpreduce_do");
  const burn = useContext(r, "mpreduce", "r");
  const dest = destination(d);
  const record = source(x, "x");
  const frame = openFrame(burn | burnOf(dest, record));
  try {
    // Each fold passes over all of x, so a very long one is better divided.
    const folding = r.folds && bitsOf(record) <= 4 * r.k;
    return deliverValue(dest, folding ? fold(r, x) : mp_mod(temporary(), x, r.p));
  } finally {
    closeFrame(frame);
  }
}

/**
 * a^e mod p, as `mp_modexp` gives it.
 * @throws `NOT_INVERTIBLE` if e is negative and a has no inverse.
 */
export function mpreduce_exp(r: mpreduce, d: mp, a: mp, e: mp): mp {
  enter("mpreduce_exp");
  const burn = useContext(r, "mpreduce", "r");
  return power(destination(d), source(a, "a"), source(e, "e"), source(r.p, "r"), burn);
}
