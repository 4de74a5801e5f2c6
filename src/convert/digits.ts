// Digits and chunks of them. A radix from 2 to 62 uses 0-9, a-z, A-Z; a negative radix is Catacomb's raw
// form, where each character's code is the digit.

import { checkInteger } from "../arena/errors.ts";

export const MAX_RADIX = 62;
const NOT_A_DIGIT = 0xffff;

export const CODE_0 = 48;
const CODE_UPPER_A = 65;
const CODE_LOWER_A = 97;
const LETTERS = 26;

export function checkRadix(radix: number): void {
  checkInteger(radix, "radix", 2, MAX_RADIX);
}

/** What a character is worth. It is a digit if that is below the radix's magnitude. */
export function digitValue(code: number, radix: number): number {
  if (radix < 0) return code;
  if (code >= CODE_0 && code < CODE_0 + 10) return code - CODE_0;
  if (code >= CODE_LOWER_A && code < CODE_LOWER_A + LETTERS) return code - CODE_LOWER_A + 10;
  if (code < CODE_UPPER_A || code >= CODE_UPPER_A + LETTERS) return NOT_A_DIGIT;
  return code - CODE_UPPER_A + (radix > 36 ? 36 : 10);
}

export function digitCode(value: number, radix: number): number {
  if (radix < 0) return value;
  return value + (value < 10 ? CODE_0 : value < 36 ? CODE_LOWER_A - 10 : CODE_UPPER_A - 36);
}

/** How many digits go to a chunk, whose base is at most 2^30. */
export function chunkDigits(base: number): number {
  if (base === 10) return 9;
  let digits = 0;
  for (let power = base; power <= 1 << 30; power *= base) digits++;
  return digits;
}

export function chunkBase(base: number, digits: number): number {
  let power = 1;
  while (digits-- > 0) power *= base;
  return power;
}
