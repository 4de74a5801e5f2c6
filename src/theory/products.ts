// Long products, kept balanced so that the fast multiplications get operands of like size.

import { MAX_SAFE_INTEGER, badArgument, checkCount, isSafeInteger } from "../arena/errors.ts";
import { mp_add, mp_neg, mp_sub } from "../arithmetic/add.ts";
import { mp_mul, mp_sqr } from "../arithmetic/mul.ts";
import { mp_fromnumber } from "../convert/numbers.ts";
import { MP_ONE } from "../mp/constants.ts";
import { wordsForBits } from "../natural/vector.ts";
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
import {
  assign,
  closeFrame,
  deliverValue,
  openFrame,
  temporary,
  temporaryCopy,
} from "../records/frames.ts";
import { burnOf, handleOf, lengthOf, lookup, source } from "../records/operands.ts";
import { newRecord } from "../records/records.ts";
import { checkRoom } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";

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

/** Sets the temporary t to the product of the integers in (low, high]. */
function rangeProduct(t: mp, low: number, high: number): mp {
  let product = 1;
  for (let i = high; i > low && product <= MAX_SAFE_INTEGER; i--) product *= i;
  if (product <= MAX_SAFE_INTEGER) return mp_fromnumber(t, product);
  const middle = (low + high) >> 1;
  const frame = openFrame(0);
  try {
    return mp_mul(t, rangeProduct(t, low, middle), rangeProduct(temporary(), middle, high));
  } finally {
    closeFrame(frame);
  }
}

/**
 * i!, as a new integer.
 * @throws `OVERFLOW`, at once, if the result would pass the limit.
 */
export function mp_factorial(i: PlainNumber): mp {
  enter("mp_factorial");
  checkCount(i, "i");
  // i! > (i / e)^i
  if (i > 2) checkRoom(wordsForBits(i * (Math.log(i) - 1) * Math.LOG2E));
  const frame = openFrame(0);
  try {
    return deliverValue(newRecord, rangeProduct(temporary(), 0, i));
  } finally {
    closeFrame(frame);
  }
}

/** A little under log2 of the golden ratio. */
const FIBONACCI_BITS = 0.694241;

/**
 * The nth Fibonacci number, as a new integer. n may be negative.
 * @throws `OVERFLOW`, at once, if the result would pass the limit.
 */
export function mp_fibonacci(n: PlainNumber): mp {
  enter("mp_fibonacci");
  if (!isSafeInteger(n)) badArgument("n", "an integer", n);
  const index = Math.abs(n);
  checkRoom(wordsForBits(index * FIBONACCI_BITS));
  const frame = openFrame(0);
  try {
    const current = temporary();
    const next = temporaryCopy(MP_ONE);
    const even = temporary();
    for (let bit = 31 - Math.clz32(index); bit >= 0; bit--) {
      // F(2k) = F(k) (2 F(k+1) - F(k)), and F(2k+1) = F(k)^2 + F(k+1)^2.
      mp_mul(even, current, mp_sub(even, mp_add(even, next, next), current));
      mp_add(next, mp_sqr(next, next), mp_sqr(current, current));
      const odd = ((index >> bit) & 1) !== 0;
      assign(current, odd ? next : even);
      if (odd) mp_add(next, next, even);
    }
    return deliverValue(newRecord, n < 0 && index % 2 === 0 ? mp_neg(current, current) : current);
  } finally {
    closeFrame(frame);
  }
}
