// The language's operators and casts, on numbers and on both kinds of range.

import * as doubles from "./doubles.js";
import { BoundError, Range, exactInteger, toRange, truncate, unknown } from "./doubles.js";
import { WIDE_OPERATORS, Wide, toDouble, toWide, toWord } from "./integers.js";

export const anyWord = (signed) =>
  signed ? new Range(-(2 ** 31), 2 ** 31 - 1, 1) : new Range(0, 2 ** 32 - 1, 1);

/** The low 32 bits of a double, as JavaScript's bit operators take them. */
export function lowWord(x, signed, site) {
  if (typeof x === "number") return signed ? x | 0 : x >>> 0;
  const { lo, hi } = exactInteger(truncate(x), `the operand at ${site}`);
  const type = anyWord(signed);
  return lo >= type.lo && hi <= type.hi ? new Range(lo, hi, 1) : type;
}

const mixed = (x, y, site) => (lowWord(x, true, site), lowWord(y, true, site), anyWord(true));

function shifted(x, count, signed, site) {
  const { lo, hi } = toRange(lowWord(x, signed, site));
  return signed ? new Range(lo >> count, hi >> count, 1) : new Range(lo >>> count, hi >>> count, 1);
}

function masked(x, mask, site) {
  const any = mixed(x, mask, site);
  return mask === 0 ? 0 : typeof mask === "number" && (mask | 0) > 0 ? new Range(0, mask, 1) : any;
}

/** Each operator on two numbers, and then where either operand is a range of doubles. */
const ARITHMETIC = {
  "+": [(x, y) => x + y, doubles.add],
  "-": [(x, y) => x - y, doubles.subtract],
  "*": [(x, y) => x * y, doubles.multiply],
  "/": [(x, y) => x / y, (_x, _y, site) => unknown(`${site} divides`)],
  "integer /": [(x, y) => Math.trunc(x / y)],
  "&": [(x, y) => x & y, masked],
  "|": [(x, y) => x | y, (x, y, site) => (y === 0 ? lowWord(x, true, site) : mixed(x, y, site))],
  "^": [(x, y) => x ^ y, mixed],
  "<<": [(x, y) => x << y, mixed],
  ">>": [(x, y) => x >> y, (x, y, site) => shifted(x, y, true, site)],
  ">>>": [(x, y) => x >>> y, (x, y, site) => shifted(x, y, false, site)],
};
ARITHMETIC["integer /"][1] = ARITHMETIC["/"][1];

/** Comparisons, which are for counts and pointers. */
const COMPARISONS = {
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  "==": (x, y) => x == y,
  "!=": (x, y) => x != y,
};
COMPARISONS["==="] = COMPARISONS["=="];
COMPARISONS["!=="] = COMPARISONS["!="];

function arithmetic(name, [onNumbers, onRanges]) {
  return (x, y, site) => {
    if (typeof x === "number" && typeof y === "number") return onNumbers(x, y);
    if (!(x instanceof Wide || y instanceof Wide)) {
      if (x.isWord || y.isWord)
        throw new BoundError(`${site} computes on 32 bits, for which there are no rules`);
      return onRanges(x, y, site);
    }
    const { signed } = x instanceof Wide ? x : y;
    return WIDE_OPERATORS[name](toWide(x, signed, site), toWide(y, signed, site), site);
  };
}

/** `branch` answers a comparison that the operands decide. */
export function operators(branch) {
  const all = {};
  for (const [name, methods] of Object.entries(ARITHMETIC)) all[name] = arithmetic(name, methods);
  for (const [name, compare] of Object.entries(COMPARISONS)) {
    all[name] = (x, y, site) =>
      typeof x === "object" || typeof y === "object" ? branch(site) : compare(x, y);
  }
  return all;
}

/** A value used as a condition. */
export function truth(x, site) {
  if (typeof x === "object") throw new BoundError(`the branch at ${site} depends on the operands`);
  return x;
}

/** AssemblyScript's `as`, which a declared type implies too. */
export function cast(x, type, site) {
  if (type === "i64" || type === "u64") return toWide(x, type === "i64", site);
  if (type === "f64" && x instanceof Wide) return toDouble(x, site);
  if (type === "f64") return x.isWord ? new Range(x.lo, x.hi, 1) : x;
  if (typeof x !== "object") return x;
  const word = x instanceof Wide ? toWord(x, type === "i32") : lowWord(x, type === "i32", site);
  // The operators have JavaScript's meanings, and AssemblyScript's wrap differently, so a word must be widened first.
  return typeof word === "number"
    ? word
    : Object.assign(new Range(word.lo, word.hi, 1), { isWord: true });
}

export const MATH = {
  floor: doubles.floor,
  imul: (x, y) =>
    typeof x === "number" && typeof y === "number" ? Math.imul(x, y) : mixed(x, y, "Math.imul"),
};
