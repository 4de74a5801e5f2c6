// The Chinese remainder theorem, by Gauss's method.

import { badArgument, checkInteger, fail } from "../arena/errors.ts";
import { mp_add } from "../arithmetic/add.ts";
import { mp_eq } from "../arithmetic/compare.ts";
import { MP_ONE } from "../mp/constants.ts";
import { type Context, destroyContext, registerContext, useContext } from "../records/contexts.ts";
import { mp_mod, mp_quot } from "../arithmetic/div.ts";
import {
  closeFrame,
  deliverValue,
  holdable,
  openFrame,
  temporary,
  temporaryCopy,
} from "../records/frames.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import { burnOf, destination, lookup, modulus, source } from "../records/operands.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";
import { deliverInverse } from "../arithmetic/gcd.ts";

/** One modulus of a system, with what is derived from it. */
export interface mpcrt_mod {
  readonly m: mp;
  /** The product of the other moduli. */
  readonly n: mp;
  /** 1/n mod m. */
  readonly ni: mp;
  /** n * ni. */
  readonly nni: mp;
}

/** A context for solving congruences to pairwise coprime moduli. */
export interface mpcrt extends Context<"mpcrt"> {
  readonly k: number;
  /** The product of the moduli. */
  readonly n: mp;
  readonly v: readonly mpcrt_mod[];
}

/**
 * A context for the first k moduli in v, or all of them; each is an `mp` or `{ m }`. n is their product
 * or null. It takes its own references; release it with `mpcrt_destroy`.
 * @throws `NOT_INVERTIBLE` if two moduli share a factor; `ARGUMENT` if n is not their product.
 */
export function mpcrt_create(
  v: readonly (mp | { readonly m: mp })[],
  k?: number,
  n: mp | null = null,
): mpcrt {
  enter("mpcrt_create");
  if (!Array.isArray(v as unknown) || v.length === 0)
    badArgument("v", "an array of one or more moduli", v);
  if (k !== undefined) checkInteger(k, "k", 1, v.length);
  const moduli: mp[] = [];
  let burn = n === null ? 0 : burnOf(source(n, "n"));
  for (let i = 0; i < (k ?? v.length); i++) {
    const entry = v[i];
    moduli.push(typeof entry === "object" && entry !== null ? entry.m : entry);
    burn |= burnOf(modulus(moduli[i], `v[${i}]`));
  }

  const frame = openFrame(burn);
  try {
    const product = moduli.reduce((all, m) => mp_mul(all, all, m), temporaryCopy(MP_ONE));
    if (n !== null && !mp_eq(n, product))
      fail("ARGUMENT", "n must be the product of the moduli, or null");
    const derived = [product];
    const parts = moduli.map((m, i): mpcrt_mod => {
      const others = mp_quot(temporary(), product, m);
      const cause = `v[${i}] shares a factor with another modulus`;
      const ni = deliverInverse(
        lookup(temporary(), "ni"),
        lookup(others, "n"),
        lookup(m, "m"),
        cause,
      );
      const nni = mp_mul(temporary(), others, ni);
      derived.push(others, ni, nni);
      return { m: holdable(m), n: others, ni, nni };
    });
    const state = registerContext(
      "mpcrt",
      parts.map((part) => part.m),
      derived,
    );
    return { kind: "mpcrt", state, k: parts.length, n: product, v: parts };
  } finally {
    closeFrame(frame);
  }
}

/** Releases the context and its references. */
export function mpcrt_destroy(c: mpcrt): void {
  enter("mpcrt_destroy");
  destroyContext(c, "mpcrt", "c");
}

/** The least non-negative x congruent to r[i] modulo each modulus. */
export function mpcrt_solve(c: mpcrt, d: mp, r: readonly mp[]): mp {
  enter("mpcrt_solve");
  let burn = useContext(c, "mpcrt", "c");
  const dest = destination(d);
  if (!Array.isArray(r as unknown) || r.length !== c.k)
    badArgument("r", `an array of ${c.k} residues`, r);
  for (let i = 0; i < c.k; i++) burn |= burnOf(source(r[i], "a residue in r"));
  const frame = openFrame(burn | burnOf(dest));
  try {
    const sum = temporary();
    const term = temporary();
    for (let i = 0; i < c.k; i++) mp_add(sum, sum, mp_mul(term, c.v[i].nni, r[i]));
    return deliverValue(dest, mp_mod(sum, sum, c.n));
  } finally {
    closeFrame(frame);
  }
}
