// Catacomb's mptext: its grammar, over strings or the caller's own get and put.

import { badArgument, checkFunction, checkInteger, fail } from "../arena/errors.ts";
import { callUser } from "../records/frames.ts";
import { destination, natural, signOf, source } from "../records/operands.ts";
import { release } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { Cell, PlainNumber, mp } from "../records/types.ts";
import {
  MAX_RADIX,
  checkRadix,
  digitBound,
  digitValue,
  readDigits,
  writeDigits,
} from "./digits.ts";
import { type TidyNumber, prefixRadix } from "./text-forms.ts";
import { checkText } from "./text.ts";

/** A stream of characters. `p` is whatever the caller passed along; each function needs only its own. */
export interface mptext_ops<P> {
  /** The next character's code, or -1 at the end. */
  get?(p: P): number;
  /** Takes back the character last got. */
  unget?(ch: number, p: P): void;
  /** Writes the sz characters of s. Returns a nonzero number for failure. */
  put?(s: string, sz: number, p: P): number | void;
}

const END = -1;

function checkStreamRadix(radix: number): void {
  if (radix < 0) checkInteger(radix, "a negative radix", -256, -2);
  else checkRadix(radix);
}

/** Reads one number, and returns it with the first character that was not part of it. */
function scan(get: () => number, radix: number): TidyNumber & { next: number } {
  let next = get();
  let digits = "";
  const accept = (characters: string): boolean => {
    const found = next !== END && characters.indexOf(String.fromCharCode(next)) >= 0;
    if (found) next = get();
    return found;
  };
  const acceptDigits = (): void => {
    for (; next !== END && digitValue(next, radix) < Math.abs(radix); next = get()) {
      digits += String.fromCharCode(next);
    }
  };

  let negative = false;
  if (radix >= 0) {
    while (accept(" \t\n\v\f\r"));
    negative = accept("-");
    if (!negative) accept("+");
  }
  if (radix === 0 && accept("0")) {
    const announced = prefixRadix(String.fromCharCode(next));
    radix = announced || 8;
    if (announced === 0) digits = "0";
    else next = get();
  } else if (radix === 0) {
    radix = 10;
    acceptDigits();
    const announced = digits.length <= 2 ? Number(digits) : 0;
    if (announced >= 2 && announced <= MAX_RADIX && accept("_")) {
      radix = announced;
      digits = "";
    }
  }
  acceptDigits();
  return { negative, radix, digits, next };
}

function deliverScanned(dest: number, found: TidyNumber): mp | null {
  if (found.digits !== "") return readDigits(dest, found.digits, 0, found.radix, found.negative);
  release(dest);
  return null;
}

/**
 * Reads an integer in Catacomb's grammar: white space, a sign, and digits up to the first other character,
 * whose index goes to `end`. Radix 0 detects `0x`, `0o`, `0b`, a leading `0` for octal and `R_` for radix R.
 * A radix from -2 to -256 takes character codes as digits. With no digits it drops d and returns null.
 * @throws `SYNTAX` if `end` is null and text is left unread.
 */
export function mp_readstring(
  d: mp,
  text: string,
  end: Cell<number> | null,
  radix: PlainNumber,
): mp | null {
  enter("mp_readstring");
  const dest = destination(d);
  checkText(text);
  if (radix !== 0) checkStreamRadix(radix);
  let at = -1;
  const found = scan(() => (++at < text.length ? text.charCodeAt(at) : END), radix);
  if (end === null && at < text.length) {
    fail("SYNTAX", `text is unread from index ${at}; pass a cell as end to allow that`);
  }
  const result = deliverScanned(dest, found);
  if (end !== null) end.value = at;
  return result;
}

function checkOps(ops: object): void {
  if (typeof ops !== "object" || ops === null) badArgument("ops", "an object", ops);
}

/** Like `mp_readstring`, from `ops.get`. The character that ends the number goes back to `ops.unget`. */
export function mp_read<P>(d: mp, radix: PlainNumber, ops: mptext_ops<P>, p: P): mp | null {
  enter("mp_read");
  destination(d);
  if (radix !== 0) checkStreamRadix(radix);
  checkOps(ops);
  checkFunction(ops.get, "ops.get");
  checkFunction(ops.unget, "ops.unget");
  const found = scan(() => {
    const code = callUser(() => ops.get?.(p)) as number;
    checkInteger(code, "what ops.get returns", END, 0xffff);
    return code;
  }, radix);
  if (found.next !== END) callUser(() => ops.unget?.(found.next, p));
  return deliverScanned(destination(d), found);
}

/**
 * Gives the text of m to `ops.put`, and returns 0, or what `ops.put` returned for failure.
 * @throws `ARGUMENT` for a negative m in a negative radix, which has no sign.
 */
export function mp_write<P>(m: mp, radix: PlainNumber, ops: mptext_ops<P>, p: P): number {
  enter("mp_write");
  checkStreamRadix(radix);
  const x = radix < 0 ? natural(m, "m") : source(m, "m");
  checkOps(ops);
  checkFunction(ops.put, "ops.put");
  const text = (signOf(x) === 0 ? "" : "-") + writeDigits(x, radix);
  const status = callUser(() => ops.put?.(text, text.length, p));
  return typeof status === "number" ? status : 0;
}

/** An upper bound on the number of digits in x, not counting a sign. */
export function mptext_len(x: mp, radix: PlainNumber): number {
  enter("mptext_len");
  checkStreamRadix(radix);
  return digitBound(source(x, "x"), radix);
}
