// Arithmetic on ranges of AssemblyScript's 64-bit integers.
//
// Sums and products are kept as whole numbers, without wrapping. That is harmless while only their low
// bits are wanted, so a range has to fit its type only when the high bits are read.

import { BoundError, Range, exactInteger, spacing, toRange } from "./doubles.js";

export class Wide {
  constructor(lo, hi, signed) {
    this.lo = lo;
    this.hi = hi;
    this.signed = signed;
    /** The low and high words, if it was made of two. */
    this.halves = null;
  }

  valueOf() {
    throw new BoundError("an operation that the check does not know was applied to a range");
  }
}

export function anyInteger(bits, signed) {
  const lo = signed ? -(1n << (bits - 1n)) : 0n;
  return new Wide(lo, lo + (1n << bits) - 1n, signed);
}

export function toWide(x, signed, site) {
  if (x instanceof Wide) return x.signed === signed ? x : new Wide(x.lo, x.hi, signed);
  const { lo, hi } = exactInteger(x, `the operand at ${site}`);
  return new Wide(BigInt(lo), BigInt(hi), signed);
}

function fits(x, bits, signed) {
  const type = anyInteger(bits, signed);
  return x.lo >= type.lo && x.hi <= type.hi;
}

export function whole(x, bits, site) {
  if (fits(x, bits, x.signed)) return x;
  throw new BoundError(`the operand at ${site} may have overflowed ${bits} bits`);
}

const narrowed = ({ lo, hi }) => (lo === hi ? Number(lo) : new Range(Number(lo), Number(hi), 1));

export function toDouble(x, site) {
  return narrowed(whole(new Wide(x.lo, x.hi, true), 54n, site));
}

/** The low 32 bits, which are a number or a range of doubles like any other small integer. */
export function toWord(x, signed) {
  if (x.halves !== null) return toWord(x.halves[0], signed);
  if (x.lo === x.hi) return Number((signed ? BigInt.asIntN : BigInt.asUintN)(32, x.lo));
  return narrowed(fits(x, 32n, signed) ? x : anyInteger(32n, signed));
}

/** The same low bits, in the range that is nearest to zero. */
export function centred(x, bits) {
  const middle = (x.lo + x.hi) / 2n;
  const shift = middle - BigInt.asIntN(Number(bits), middle);
  return new Wide(x.lo - shift, x.hi - shift, true);
}

/** A double's bits, which are a range only if its exponent is fixed. */
export function bitsOf(x, site) {
  if (x instanceof Wide) return x;
  const range = exactInteger(toRange(x), `the operand at ${site}`);
  if (range.lo !== range.hi && spacing(range) === 0)
    throw new BoundError(`the operand at ${site} may have left the range of its rounder`);
  const [lo, hi] = new BigInt64Array(Float64Array.of(range.lo, range.hi).buffer);
  return new Wide(lo, hi, true);
}

const spanning = (values, signed) =>
  new Wide(
    values.reduce((a, b) => (a < b ? a : b)),
    values.reduce((a, b) => (a > b ? a : b)),
    signed,
  );

function constant(x, site) {
  if (x.lo === x.hi) return x.lo;
  throw new BoundError(`the shift at ${site} depends on the operands`);
}

export const WIDE_OPERATORS = {
  "+": (x, y) => new Wide(x.lo + y.lo, x.hi + y.hi, x.signed),
  "-": (x, y) => new Wide(x.lo - y.hi, x.hi - y.lo, x.signed),
  "*": (x, y) => spanning([x.lo * y.lo, x.lo * y.hi, x.hi * y.lo, x.hi * y.hi], x.signed),
  "&": (x, y) => (y.lo >= 0n ? new Wide(0n, y.hi, x.signed) : anyInteger(64n, x.signed)),
  "|": (x) => anyInteger(64n, x.signed),
  "<<": (x, y, site) => new Wide(x.lo << constant(y, site), x.hi << y.lo, x.signed),
  ">>"(x, y, site) {
    if (x.halves !== null && y.lo === 32n) return x.halves[1];
    return new Wide(whole(x, 64n, site).lo >> constant(y, site), x.hi >> y.lo, x.signed);
  },
};
