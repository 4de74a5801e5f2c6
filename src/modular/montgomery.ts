import { fail } from "../arena/errors.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { mp_mod, scratchResidue } from "../arithmetic/div.ts";
import { mp_sqr } from "../arithmetic/mul.ts";
import { mp_lsl } from "../arithmetic/shift.ts";
import { MP_ONE } from "../mp/constants.ts";
import { compare, negate } from "../natural/vector.ts";
import { type Context, destroyContext, registerContext, useContext } from "../records/contexts.ts";
import { CUSTOM, type CustomOperation, computeDirectly } from "../records/direct.ts";
import { closeFrame, deliverValue, holdable, openFrame, temporary } from "../records/frames.ts";
import {
  burnOf,
  destination,
  isOdd,
  lengthOf,
  lookup,
  modulus,
  signOf,
  source,
  wordsOf,
} from "../records/operands.ts";
import { deliver } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";
import { type RedcPlan, fillRedcTable, planRedc, redc, scratchInverse } from "../rings/redc.ts";
import { checkFactors, type mp_expfactor, power, productOfPowers } from "./modexp.ts";

/** A context for Montgomery arithmetic modulo an odd m, with R = 2^(32n). */
export interface mpmont extends Context<"mpmont"> {
  readonly m: mp;
  /** The length of m in words. */
  readonly n: number;
  /** -1/m mod R. */
  readonly mi: mp;
  /** R mod m, which is one in Montgomery form. */
  readonly r: mp;
  /** R^2 mod m. `mpmont_mul` by it enters Montgomery form. */
  readonly r2: mp;
  /** Private to the library. */
  readonly plan: RedcPlan;
  /** Private to the library. */
  readonly direct: CustomOperation;
}

/** The record of a positive, odd modulus. */
function oddModulus(m: mp): number {
  const record = modulus(m, "m");
  if (!isOdd(record)) fail("ARGUMENT", "m must be odd; mpbarrett_create takes any modulus");
  return record;
}

/** The words at m stay where they are for as long as a context holds them. */
function directProduct(plan: RedcPlan, m: number): CustomOperation {
  const n = plan.n;
  return (v, room, a, an, b, bn) => {
    if (n > room || an > n || compare(b, bn, m, n) >= 0) return -1;
    redc(plan, v, m, a, an, b, bn);
    endScratch();
    return n;
  };
}

/** Within a frame: makes a context that is registered as `owner`, and also holds the temporaries `extra`. */
export function buildMontgomery(m: mp, owner: string, extra: mp[]): mpmont {
  const held = holdable(m);
  const record = lookup(held, "m");
  const n = lengthOf(record);
  const r = mp_mod(temporary(), mp_lsl(temporary(), MP_ONE, 32 * n), m);
  const r2 = mp_mod(temporary(), mp_sqr(temporary(), r), m);
  const plan = planRedc(wordsOf(record), n);
  const table = temporary(plan.tableWords);
  const mi = temporary(n);
  plan.table = wordsOf(lookup(table, "table"));

  beginScratch(burnOf(record));
  const inverse = scratchInverse(n + 1, wordsOf(record), n);
  fillRedcTable(plan, wordsOf(record), inverse);
  negate(inverse, n);
  deliver(lookup(mi, "mi"), inverse, n, 0);
  const state = registerContext(owner, [held], extra.concat(mi, r, r2, table));
  return {
    kind: "mpmont",
    state,
    m: held,
    n,
    mi,
    r,
    r2,
    plan,
    direct: directProduct(plan, wordsOf(record)),
  };
}

/**
 * A context for a positive, odd m. It takes its own reference; release it with `mpmont_destroy`.
 * @throws `ARGUMENT` if m is even or negative; `DIVISION_BY_ZERO` if it is zero.
 */
export function mpmont_create(m: mp): mpmont {
  enter("mpmont_create");
  const frame = openFrame(burnOf(oddModulus(m)));
  try {
    return buildMontgomery(m, "mpmont", []);
  } finally {
    closeFrame(frame);
  }
}

/** Releases the context and its references. */
export function mpmont_destroy(mm: mpmont): void {
  enter("mpmont_destroy");
  destroyContext(mm, "mpmont", "mm");
}

function isReduced(x: number, m: number): boolean {
  return signOf(x) === 0 && compare(wordsOf(x), lengthOf(x), wordsOf(m), lengthOf(m)) < 0;
}

function product(name: string, mm: mpmont, d: mp, a: mp, b: mp): mp {
  enter(name);
  const contextBurn = useContext(mm, "mpmont", "mm");
  if (contextBurn === 0 && computeDirectly(CUSTOM, d, a, b, mm.direct)) return d;
  const dest = destination(d);
  const x = source(a, "a");
  const y = source(b, "b");
  const m = mm.state.given[0];
  const burn = contextBurn | burnOf(dest, x, y);
  beginScratch(burn);
  const xReduced = isReduced(x, m);
  const yReduced = isReduced(y, m);
  const result = takeScratch(mm.n);
  redc(
    mm.plan,
    result,
    wordsOf(m),
    xReduced ? wordsOf(x) : scratchResidue(x, m),
    xReduced ? lengthOf(x) : mm.n,
    yReduced ? wordsOf(y) : scratchResidue(y, m),
    yReduced ? lengthOf(y) : mm.n,
  );
  return deliver(dest, result, mm.n, burn);
}

/** a * b / R mod m, in [0, m). It is fastest when a and b are in that range already. */
export function mpmont_mul(mm: mpmont, d: mp, a: mp, b: mp): mp {
  return product("mpmont_mul", mm, d, a, b);
}

/** a / R mod m, in [0, m), which leaves Montgomery form. */
export function mpmont_reduce(mm: mpmont, d: mp, a: mp): mp {
  return product("mpmont_reduce", mm, d, a, MP_ONE);
}

/**
 * An ordinary a^e mod m, as `mp_modexp` gives it.
 * @throws `NOT_INVERTIBLE` if e is negative and a has no inverse.
 */
export function mpmont_exp(mm: mpmont, d: mp, a: mp, e: mp): mp {
  enter("mpmont_exp");
  const burn = useContext(mm, "mpmont", "mm");
  return power(destination(d), source(a, "a"), source(e, "e"), source(mm.m, "mm"), burn);
}

/**
 * The ordinary product of the first n powers in f, or of all of them, modulo m.
 * @throws `NOT_INVERTIBLE` if an exponent is negative and its base has no inverse.
 */
export function mpmont_mexp(mm: mpmont, d: mp, f: readonly mp_expfactor[], n?: PlainNumber): mp {
  enter("mpmont_mexp");
  const burn = useContext(mm, "mpmont", "mm");
  return productOfPowers(destination(d), f, checkFactors(f, n), source(mm.m, "mm"), burn);
}

/**
 * Like `mpmont_exp`, with a and the result in Montgomery form.
 * @throws `NOT_INVERTIBLE` if e is negative and a has no inverse.
 */
export function mpmont_expr(mm: mpmont, d: mp, a: mp, e: mp): mp {
  enter("mpmont_expr");
  const burn = useContext(mm, "mpmont", "mm");
  const dest = destination(d);
  const frame = openFrame(burn | burnOf(dest, source(a, "a"), source(e, "e")));
  try {
    const t = mpmont_reduce(mm, temporary(mm.n), a);
    return deliverValue(dest, mpmont_mul(mm, t, mpmont_exp(mm, t, t, e), mm.r2));
  } finally {
    closeFrame(frame);
  }
}
