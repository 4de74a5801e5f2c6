// A long product, kept balanced so that the fast multiplications get operands of like size.

import { mp_mul } from "../arithmetic/mul.ts";
import { MP_ONE } from "../mp/constants.ts";
import {
  type Context,
  destroyContext,
  exposeContext,
  holdDerived,
  letGo,
  registerContext,
  releaseContext,
  useContext,
} from "../records/contexts.ts";
import { burnOf, handleOf, lengthOf } from "../records/fields.ts";
import { closeFrame, deliverValue, openFrame, temporaryCopy } from "../records/frames.ts";
import { lookup, source } from "../records/operands.ts";
import { newRecord } from "../records/records.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";

/** A product in the making: a stack of partial products, each more than twice as long as the next. */
export type mpmul = Context<"mpmul">;

/** An empty product. `mpmul_done` or `mpmul_destroy` releases it. */
export function mpmul_init(): mpmul {
  enter("mpmul_init");
  return exposeContext<mpmul>("mpmul", registerContext("mpmul", [], []), {});
}

/** Multiplies x into the product. */
export function mpmul_add(b: mpmul, x: mp): void {
  enter("mpmul_add");
  const frame = openFrame(useContext(b, "mpmul", "b") | burnOf(source(x, "x")));
  try {
    const stack = b.state.derived;
    const product = temporaryCopy(x);
    let depth = stack.length;
    while (depth > 0 && lengthOf(stack[depth - 1]) <= 2 * lengthOf(lookup(product, "x"))) {
      mp_mul(product, product, handleOf(stack[--depth]));
    }
    while (stack.length > depth) letGo(stack.pop() as number);
    holdDerived(b.state, product);
  } finally {
    closeFrame(frame);
  }
}

/** Returns the product as a new integer, 1 if it is empty, and releases b. */
export function mpmul_done(b: mpmul): mp {
  enter("mpmul_done");
  const frame = openFrame(useContext(b, "mpmul", "b"));
  try {
    const product = b.state.derived.reduceRight<mp>(
      (all, part) => mp_mul(all, all, handleOf(part)),
      temporaryCopy(MP_ONE),
    );
    const result = deliverValue(newRecord, product);
    releaseContext(b.state);
    return result;
  } finally {
    closeFrame(frame);
  }
}

/** Releases a product that is no longer wanted. */
export function mpmul_destroy(b: mpmul): void {
  enter("mpmul_destroy");
  destroyContext(b, "mpmul", "b");
}
