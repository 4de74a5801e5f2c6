// Conversion to and from native BigInt, through hexadecimal, which is linear both ways. No literal
// appears, because one is a syntax error on an engine without BigInt.

import { badArgument, fail } from "../arena/errors.ts";
import { readDigits, writeDigits } from "./digits.ts";
import { destination, signOf, source } from "../records/operands.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";

function checkBigIntExists(): void {
  if (typeof BigInt !== "function") {
    fail("ARGUMENT", "this engine has no BigInt; use mp_fromstring and mp_tostring");
  }
}

/**
 * The value of a native `bigint`.
 * @throws `ARGUMENT` on an engine without BigInt.
 */
export function mp_frombigint(d: mp, n: bigint): mp {
  enter("mp_frombigint");
  const dest = destination(d);
  checkBigIntExists();
  if (typeof n !== "bigint") badArgument("n", "a bigint", n);
  const text = n.toString(16);
  return readDigits(dest, text, n < 0 ? 1 : 0, 16, n < 0);
}

/**
 * m as a native `bigint`, which cannot be wiped.
 * @throws `ARGUMENT` on an engine without BigInt; `OVERFLOW` if m is too large for the engine's.
 */
export function mp_tobigint(m: mp): bigint {
  enter("mp_tobigint");
  const x = source(m, "m");
  checkBigIntExists();
  const text = writeDigits(x, 16);
  try {
    return signOf(x) === 0 ? BigInt(`0x${text}`) : -BigInt(`0x${text}`);
  } catch {
    return fail("OVERFLOW", "m is too large for this engine's BigInt");
  }
}
