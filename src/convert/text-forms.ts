// The ways that people write an integer, reduced to a sign, a radix and plain digits.

import { fail } from "../arena/errors.ts";
import { digitValue } from "./digits.ts";
import { prefixRadix } from "./text.ts";

export interface TidyNumber {
  negative: boolean;
  radix: number;
  digits: string;
}

// No regular expression here runs on digits, since engines keep the last text that one matched.
const SPACE = /[\s\ufeff]/;
const LINE_CONTINUATION = /^\\(\r\n?|\n)$/;
const GROUP_SPACE = /^[ \u00a0\u2009\u202f]$/;
const SPACED_COLON = /^\s*:\s*$/;
const MANGLED_MARK = /^[\ufffd\u00fe\u00ff]{2}$/;
const ONLY_SPACE = /^\s+$/;

function likelyCause(character: string, radix: number): string {
  const has = (characters: string): boolean => characters.indexOf(character) >= 0;
  if (has(",'")) return "it could group digits or mark a fraction; remove it, or group with _";
  if (has(".")) return "only integers can be read, and it marks a fraction or a group";
  if (has("+-\u2212")) return "one sign is allowed, at the start";
  if (has("_")) return "it may only stand between two digits";
  if (has(":") && radix === 16) return "it may only stand between pairs of digits";
  if (has("\0\ufffd\u00ef\u00fe\u00ff"))
    return "the file was probably decoded with the wrong encoding";
  if (SPACE.test(character))
    return "this may be two numbers; only decimal in threes and hex can be spaced";
  return `it is not a digit in radix ${radix}`;
}

/** `index` is where character `at` stands in the text as the user gave it. */
function rejectCharacter(
  text: string,
  at: number,
  index: number,
  radix: number,
  secret: boolean,
): never {
  const code = text.charCodeAt(at);
  const character = text.charAt(at);
  const alphanumeric = digitValue(code, 36) < 36;
  let shown =
    code > 32 && code < 127
      ? `"${character}"`
      : `U+${(0x10000 + code).toString(16).slice(1).toUpperCase()}`;
  let cause = likelyCause(character, radix);
  if (alphanumeric && secret) shown = "character";
  else if (radix === 10 && character.toLowerCase() === "e")
    cause += "; write exponents out, and give hex 0x";
  return fail("SYNTAX", `text has an unexpected ${shown} at index ${index}: ${cause}`);
}

/** A UTF-16 file decoded as UTF-8 or Latin-1 has a mangled byte-order mark, then a NUL with each character. */
function undoMisreadUtf16(text: string): string {
  if (!MANGLED_MARK.test(text.slice(0, 2)) || text.length % 2 !== 0) return text;
  const nul = text.charAt(2) === "\0" ? 0 : 1;
  let decoded = "";
  for (let at = 2; at < text.length; at += 2) {
    if (text.charAt(at + nul) !== "\0") return text;
    decoded += text.charAt(at + 1 - nul);
  }
  return decoded;
}

/**
 * Hexadecimal groups between white space are one number only if they have one width. Returns the number
 * of the first group that breaks that, or 0. Either the first or the last may be shorter; and both, if the
 * first is short by just the `lead` characters of sign and prefix, as in text wrapped at a fixed column.
 */
function unevenGroup(widths: number[], lead: number): number {
  const last = widths.length - 1;
  const width = widths[1];
  if (last < 2) return 0;
  if (widths[0] > width) return 1;
  for (let i = 2; i < last; i++) if (widths[i] !== width) return i;
  const mayBeShort = widths[0] === width || widths[0] + lead === width;
  return widths[last] === width || (widths[last] < width && mayBeShort) ? 0 : last;
}

/** Throws SYNTAX for text that is ambiguous or no integer. With `secret`, it shows no digit. */
export function tidyNumber(
  givenText: string,
  givenRadix: number | undefined,
  secret: boolean,
): TidyNumber {
  const text = undoMisreadUtf16(givenText);
  const givenIndex = (i: number): number =>
    text === givenText ? i : 2 * i + (givenText.charAt(2) === "\0" ? 3 : 2);
  let at = 0;
  let end = text.length;
  while (at < end && SPACE.test(text.charAt(at))) at++;
  while (at < end && SPACE.test(text.charAt(end - 1))) end--;

  const numberAt = at;
  const negative = text.charAt(at) === "-" || text.charAt(at) === "\u2212";
  if (negative || text.charAt(at) === "+") at++;
  const announced = text.charAt(at) === "0" ? prefixRadix(text.charAt(at + 1)) : 0;
  const radix = givenRadix ?? (announced || 10);
  if (radix === announced) at += 2;

  const isDigit = (i: number): boolean => i < end && digitValue(text.charCodeAt(i), radix) < radix;
  if (text.charAt(end - 1) === "n" && !isDigit(end - 1) && isDigit(end - 2)) end--;
  if (at >= end)
    fail(
      "SYNTAX",
      `text has no digits: it ends at index ${Math.min(givenIndex(end), givenText.length)}`,
    );
  const reject = (i: number): never => rejectCharacter(text, i, givenIndex(i), radix, secret);

  let digits = "";
  /** Where the last space or colon between groups was, and the length of group it calls for. */
  let separatorAt = 0;
  let groupLength = 0;
  /** Where each hexadecimal group between white space begins, and how many digits it has. */
  const groupStarts = [at];
  const widths = [0];
  while (at < end) {
    const start = at;
    while (isDigit(at)) at++;
    if (at === start) reject(at);
    const length = at - start;
    digits += text.slice(start, at);
    widths[widths.length - 1] += length;

    const gapAt = at;
    while (at < end && digitValue(text.charCodeAt(at), 36) >= 36) at++;
    if (gapAt < end && (at === gapAt || at === end)) reject(gapAt);
    const gap = text.slice(gapAt, at);
    if (groupLength !== 0 && length !== groupLength) reject(separatorAt);

    separatorAt = gapAt;
    if (radix === 16 && length === 2 && SPACED_COLON.test(gap)) groupLength = 2;
    else if (radix === 10 && (groupLength === 3 || digits.length <= 3) && GROUP_SPACE.test(gap))
      groupLength = 3;
    else if (gap === "" || gap === "_" || LINE_CONTINUATION.test(gap)) groupLength = 0;
    else if (radix === 16 && ONLY_SPACE.test(gap)) {
      groupLength = 0;
      groupStarts.push(at);
      widths.push(0);
    } else reject(gapAt);
  }

  const uneven = unevenGroup(widths, groupStarts[0] - numberAt);
  if (uneven !== 0) {
    fail(
      "SYNTAX",
      `text has a group of ${widths[uneven]} digits at index ${givenIndex(groupStarts[uneven])}, after one of ${widths[uneven - 1]}: ` +
        "these may be separate numbers or a dump with offsets; groups must have one width, though the first or the last may be shorter",
    );
  }
  return { negative, radix, digits };
}
