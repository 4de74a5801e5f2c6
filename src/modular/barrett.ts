// Barrett reduction, written as a Catacomb module would be: on integers and views of their words.

import { mp_sub } from "../arithmetic/add.ts";
import { MP_NEGP, MP_ZEROP, mp_cmp } from "../arithmetic/compare.ts";
import { mp_mod, mp_quot } from "../arithmetic/div.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import { mp_lsl } from "../arithmetic/shift.ts";
import { MP_ONE } from "../mp/constants.ts";
import { mp_v, mp_vl } from "../mp/structure.ts";
import { mp_build } from "../mp/views.ts";
import { type Context, destroyContext, registerContext, useContext } from "../records/contexts.ts";
import {
  closeFrame,
  deliverValue,
  holdable,
  openFrame,
  temporary,
  temporaryView,
} from "../records/frames.ts";
import { burnOf, destination, lengthOf, modulus, source } from "../records/operands.ts";
import { enter } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";
import { checkFactors, type mp_expfactor, power, productOfPowers } from "./modexp.ts";

/** A context for Barrett reduction modulo m. */
export interface mpbarrett extends Context<"mpbarrett"> {
  readonly m: mp;
  /** The length of m in words. */
  readonly k: number;
  /** floor(b^2k / m), where b = 2^32. */
  readonly mu: mp;
}

/**
 * A context for any positive m. It takes its own reference; release it with `mpbarrett_destroy`.
 * @throws `DIVISION_BY_ZERO` or `ARGUMENT` if m is zero or negative.
 */
export function mpbarrett_create(m: mp): mpbarrett {
  enter("mpbarrett_create");
  const record = modulus(m, "m");
  const k = lengthOf(record);
  const frame = openFrame(burnOf(record));
  try {
    const held = holdable(m);
    const mu = mp_quot(temporary(), mp_lsl(temporary(), MP_ONE, 64 * k), m);
    return { kind: "mpbarrett", state: registerContext("mpbarrett", [held], [mu]), m: held, k, mu };
  } finally {
    closeFrame(frame);
  }
}

/** Releases the context and its references. */
export function mpbarrett_destroy(mb: mpbarrett): void {
  enter("mpbarrett_destroy");
  destroyContext(mb, "mpbarrett", "mb");
}

/** Makes `view` floor(|x| / b^words), copying nothing. */
function highWords(view: mp, x: mp, words: number): mp {
  mp_build(view, Math.min(mp_v(x) + words, mp_vl(x)), mp_vl(x));
  return view;
}

/** x mod m for |x| < b^2k, in a temporary. */
function reduce({ m, k, mu }: mpbarrett, x: mp): mp {
  const view = temporaryView();
  const estimate = temporary(2 * k + 3);
  const r = temporary(2 * k + 3);

  // q = floor(floor(|x| / b^(k-1)) * mu / b^(k+1)) falls short of |x| / m by at most 2.
  mp_mul(estimate, highWords(view, x, k - 1), mu);
  mp_mul(r, highWords(view, estimate, k + 1), m);
  mp_sub(r, highWords(view, x, 0), r);
  while (mp_cmp(r, m) >= 0) mp_sub(r, r, m);

  return MP_NEGP(x) && !MP_ZEROP(r) ? mp_sub(r, m, r) : r;
}

/** x mod m, in [0, m). Any x will do; one of more than 2k words is divided instead. */
export function mpbarrett_reduce(mb: mpbarrett, d: mp, x: mp): mp {
  enter("mpbarrett_reduce");
  const burn = useContext(mb, "mpbarrett", "mb");
  const dest = destination(d);
  const record = source(x, "x");
  const frame = openFrame(burn | burnOf(dest, record));
  try {
    return deliverValue(
      dest,
      lengthOf(record) > 2 * mb.k ? mp_mod(temporary(), x, mb.m) : reduce(mb, x),
    );
  } finally {
    closeFrame(frame);
  }
}

/**
 * a^e mod m, as `mp_modexp` gives it.
 * @throws `NOT_INVERTIBLE` if e is negative and a has no inverse.
 */
export function mpbarrett_exp(mb: mpbarrett, d: mp, a: mp, e: mp): mp {
  enter("mpbarrett_exp");
  const burn = useContext(mb, "mpbarrett", "mb");
  return power(destination(d), source(a, "a"), source(e, "e"), source(mb.m, "mb"), burn);
}

/**
 * The product of the first n powers in f, or of all of them, modulo m.
 * @throws `NOT_INVERTIBLE` if an exponent is negative and its base has no inverse.
 */
export function mpbarrett_mexp(
  mb: mpbarrett,
  d: mp,
  f: readonly mp_expfactor[],
  n?: PlainNumber,
): mp {
  enter("mpbarrett_mexp");
  const burn = useContext(mb, "mpbarrett", "mb");
  return productOfPowers(destination(d), f, checkFactors(f, n), source(mb.m, "mb"), burn);
}
