import { badArgument } from "../arena/errors.ts";
import { MP_NEW } from "../records/constants.ts";
import { burnOf, destination, signOf, source } from "../records/operands.ts";
import { enter } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";
import { checkRadix, readDigits, writeDigits } from "./digits.ts";
import { tidyNumber } from "./text-forms.ts";

export function checkText(text: string): void {
  if (typeof text !== "string") badArgument("text", "a string", text);
}

/**
 * Reads an integer as people write it, in a radix from 2 to 62. With no radix it is decimal unless it
 * starts with `0x`, `0o` or `0b`. Also accepted: white space or a byte-order mark around it; `+`, `-` or
 * U+2212; `_` between digits and a final `n`; `bc`'s backslash and newline; decimal in threes with
 * spaces; hexadecimal broken by white space, or in pairs with colons. Above radix 36, `A` is 36.
 * @throws `SYNTAX` for anything else, with the character, its position and the likely cause.
 */
export function mp_fromstring(d: mp, text: string, radix?: PlainNumber): mp {
  enter("mp_fromstring");
  const dest = destination(d);
  checkText(text);
  if (radix !== undefined) checkRadix(radix);
  const minus = text.charAt(0) === "-";
  const plain = readDigits(dest, text, minus ? 1 : 0, radix ?? 10, minus);
  if (plain !== MP_NEW) return plain;
  const tidy = tidyNumber(text, radix, burnOf(dest) !== 0);
  return readDigits(dest, tidy.digits, 0, tidy.radix, tidy.negative);
}

/** m in a radix from 2 to 62, with no prefix. Digits are 0-9, a-z, A-Z. A string cannot be wiped. */
export function mp_tostring(m: mp, radix: PlainNumber = 10): string {
  enter("mp_tostring");
  const x = source(m, "m");
  checkRadix(radix);
  return (signOf(x) === 0 ? "" : "-") + writeDigits(x, radix);
}
