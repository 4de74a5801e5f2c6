// What the readers and writers of Catacomb's mptext share.

import { badArgument, checkInteger } from "../arena/errors.ts";
import { checkRadix } from "./digits.ts";

/** A stream of characters. `mp_read` needs `get` and `unget`, and `mp_write` needs `put`. `p` is whatever the caller passed along. */
export interface mptext_ops<P> {
  /** The next character's code, or -1 at the end. */
  get?(p: P): number;
  /** Takes back the character last got. */
  unget?(ch: number, p: P): void;
  /** Writes the sz characters of s. Returns a nonzero number for failure. */
  put?(s: string, sz: number, p: P): number | void;
}

export const MINUS = 0x2d;

export function checkStreamRadix(radix: number): void {
  if (typeof radix === "number" && radix < 0) checkInteger(radix, "a negative radix", -256, -2);
  else checkRadix(radix);
}

export function checkOps(ops: object): void {
  if (typeof ops !== "object" || ops === null) badArgument("ops", "an object", ops);
}
