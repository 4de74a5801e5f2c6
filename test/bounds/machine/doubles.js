// Arithmetic on ranges of doubles. A plain number stands for itself.
//
// A result is exact if it is under 2^53 times its grain. Otherwise it rounds, in one of two ways. If the
// whole range lies between two powers of two, as adding a rounder arranges, the spacing of doubles there
// is known and the rounding is meant. Any other rounding is a *flaw*, which passes to every value made
// from it. That is an error only once such a value is used, since kernels compute some that they discard.

export class BoundError extends Error {}

export class Range {
  /** The value lies in [lo, hi] and is a multiple of `grain`, a power of two. */
  constructor(lo, hi, grain) {
    this.lo = lo;
    this.hi = hi;
    this.grain = grain;
    /**
     * A rounded value remembers what it is near: it is within `slack` of the sum of one or two
     * { factor, of }. Taking those away again leaves only the slack. One object is one value, so no
     * range may stand for two.
     */
    this.terms = null;
    this.slack = 0;
    /** How far flaws may have moved the value, and the first of them. */
    this.error = 0;
    this.flaw = null;
    /** How many times the value holds that flaw's error, or NaN if that is unknown or there are others. */
    this.flawFactor = 0;
  }

  valueOf() {
    throw new BoundError("an operation that the check does not know was applied to a range");
  }
}

/** x * y before it is rounded. */
class Product {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

const EXACT_MULTIPLES = 2 ** 53;

/** Covers the rounding in this file's own sums and products. */
const OUTWARD = 1 + 2 ** -50;

export const within = (bound, grain = 1) => new Range(-bound, bound, grain);

/** Another value with the same range and flaws. */
export const another = (x) =>
  x instanceof Range ? addFlaw(new Range(x.lo, x.hi, x.grain), x.error, x.flaw, NaN) : x;

/** Any double at all, infinities and NaN included. */
export function unknown(why) {
  const x = new Range(-Infinity, Infinity, Number.MIN_VALUE);
  return addFlaw(x, Infinity, { why }, NaN);
}

const bitsOfDouble = new DataView(new ArrayBuffer(8));

/** The greatest power of two that is at most x. */
function binade(x) {
  bitsOfDouble.setFloat64(0, x);
  bitsOfDouble.setUint32(0, bitsOfDouble.getUint32(0) & 0x7ff00000);
  bitsOfDouble.setUint32(4, 0);
  return bitsOfDouble.getFloat64(0);
}

function grainOf(x) {
  if (x === 0) return Infinity;
  let grain = binade(x);
  while (!Number.isInteger(x / grain)) grain /= 2;
  return grain;
}

export const toRange = (x) => (typeof x === "number" ? new Range(x, x, grainOf(x)) : x);
export const magnitude = (x) => (typeof x === "number" ? Math.abs(x) : Math.max(-x.lo, x.hi));

/** The spacing of doubles in a positive range, or 0 if it has more than one. */
export function spacing({ lo, hi }) {
  return lo > 0 && lo > binade(hi) ? binade(hi) / 2 ** 52 : 0;
}

/** Returns x as a range, if it is an integer that no flaw has touched. */
export function exactInteger(value, what) {
  const x = toRange(value);
  if (x.error !== 0) {
    const { why, site, excess } = x.flaw;
    throw new BoundError(
      `${what} is not exact: ${why ?? `${site} may reach ${excess} times 2^53`}`,
    );
  }
  if (x.grain < 1) throw new BoundError(`${what} may not be an integer`);
  return x;
}

/** A new range that holds each of these exact integers. */
export function hull(values) {
  const all = new Range(0, 0, 1);
  for (const value of values) {
    const { lo, hi } = exactInteger(value, "a column");
    all.lo = Math.min(all.lo, lo);
    all.hi = Math.max(all.hi, hi);
  }
  return all;
}

function addFlaw(x, error, flaw, factor) {
  if (error === 0) return x;
  if (x.flaw === flaw && x.flawFactor + factor === 0) {
    // One value with this error, less another with it, is exact.
    x.error = x.flawFactor = 0;
    x.flaw = null;
    return x;
  }
  x.flawFactor = x.flaw === null ? factor : NaN;
  x.flaw ??= flaw;
  x.error = (x.error + error) * OUTWARD;
  return x;
}

let tolerance = 0;

/** While `body` runs, rounding to an integer removes any error of less than `limit`. */
export function tolerating(limit, body) {
  tolerance = limit;
  try {
    return body();
  } finally {
    tolerance = 0;
  }
}

function forgive(x, unit) {
  if (x.error >= tolerance * unit) return;
  x.error = x.flawFactor = 0;
  x.flaw = null;
}

const isExact = (x) => Math.max(-x.lo, x.hi) < EXACT_MULTIPLES * x.grain;

/** Rounds x to a double, in place. Its ends are rounded already, and rounding keeps order. */
function round(x, site) {
  const unit = spacing(x);
  if (unit !== 0) {
    x.grain = unit;
    x.slack += unit / 2;
    forgive(x, unit);
    return x;
  }
  const error = binade(magnitude(x)) / EXACT_MULTIPLES;
  x.slack += error;
  return addFlaw(x, error, { site, excess: magnitude(x) / x.grain / EXACT_MULTIPLES }, 1);
}

const isPowerOfTwo = (x) => Math.abs(x) === binade(x);

/** What a constant times x is near. A rounded x that is free of flaws passes on its own terms. */
function scaleTerms(result, x, constant) {
  if (x.terms === null || x.slack === 0 || x.error !== 0) {
    result.terms = [{ factor: constant, of: x }];
    return;
  }
  result.terms = x.terms.map(({ factor, of }) => ({ factor: factor * constant, of }));
  result.slack = x.slack * Math.abs(constant);
  // The new factors are themselves rounded.
  if (!isPowerOfTwo(constant))
    for (const { factor, of } of result.terms)
      result.slack += sizeOf(of) * Math.abs(factor) * 2 ** -53;
}

const sizeOf = (of) => (of instanceof Product ? magnitude(of.x) * magnitude(of.y) : magnitude(of));

/** x * y with no rounding, for a range x. */
function exactProduct(x, y) {
  const b = toRange(y);
  if (x.error === Infinity || b.error === Infinity) return x.error === Infinity ? x : b;
  if (y === 0) return 0;
  const lo = Math.min(x.lo * b.lo, x.lo * b.hi, x.hi * b.lo, x.hi * b.hi);
  const hi = Math.max(x.lo * b.lo, x.lo * b.hi, x.hi * b.lo, x.hi * b.hi);
  const result = new Range(lo, hi, x.grain * b.grain);
  if (!isExact(result)) {
    result.lo = Math.min(lo * OUTWARD, lo / OUTWARD);
    result.hi = Math.max(hi * OUTWARD, hi / OUTWARD);
  }
  if (typeof y === "number") scaleTerms(result, x, y);
  else result.terms = [{ factor: 1, of: new Product(x, y) }];
  if (x.error === 0 && b.error === 0) return result;
  const error = x.error * magnitude(b) + b.error * (magnitude(x) + x.error);
  return addFlaw(result, error, x.flaw ?? b.flaw, NaN);
}

/** How many times a term holds `of`, directly or through an exact multiple. Undefined if it does not. */
function share(term, of) {
  const own = term.of;
  if (own === of) return term.factor;
  if (own instanceof Product) return own.x === of.x && own.y === of.y ? term.factor : undefined;
  const isMultiple = own.slack === 0 && own.terms?.length === 1 && own.terms[0].of === of;
  return isMultiple && isPowerOfTwo(term.factor) ? term.factor * own.terms[0].factor : undefined;
}

/**
 * If `factor` times `of` all but cancels a term of `sign` times x, records in their sum what is left.
 */
function cancel(sum, x, sign, factor, of) {
  if (x.terms === null) return false;
  const [first, second] = x.terms;
  const term = share(first, of) === undefined ? second : first;
  if (term === undefined || share(term, of) === undefined) return false;
  const residue = Math.abs(sign * share(term, of) + factor);
  if (residue > 2 ** -40) return false;
  sum.slack = (x.slack + (residue && residue * sizeOf(of))) * OUTWARD;
  if (second !== undefined) {
    const other = term === first ? second : first;
    sum.terms = [{ factor: sign * other.factor, of: other.of }];
  } else {
    const bound = Math.floor(sum.slack / sum.grain) * sum.grain;
    sum.lo = Math.max(sum.lo, -bound);
    sum.hi = Math.min(sum.hi, bound);
    forgetTerms(sum);
  }
  return true;
}

function forgetTerms(x) {
  x.terms = null;
  x.slack = 0;
}

/** x + sign * y, rounded once. y is `factor` times `of`: itself, unless it is an unrounded product. */
function sum(x, sign, y, factor, of, site) {
  const a = toRange(x);
  const b = toRange(y);
  if (a.error === Infinity || b.error === Infinity) return a.error === Infinity ? a : b;
  const grain = Math.min(a.grain, b.grain);
  const result =
    sign > 0
      ? new Range(a.lo + b.lo, a.hi + b.hi, grain)
      : new Range(a.lo - b.hi, a.hi - b.lo, grain);
  const cancelled = cancel(result, a, 1, sign * factor, of) || cancel(result, b, sign, 1, x);
  addFlaw(result, a.error, a.flaw, a.flawFactor);
  addFlaw(result, b.error, b.flaw, sign * b.flawFactor);
  if (isExact(result)) return result;
  if (!cancelled) {
    result.terms = [
      { factor: 1, of: x },
      { factor: sign * factor, of },
    ];
    // Otherwise a running sum would keep its whole history alive.
    if (a.slack !== 0) forgetTerms(a);
  }
  return round(result, site);
}

const areNumbers = (x, y) => typeof x === "number" && typeof y === "number";

export function add(x, y, site) {
  if (areNumbers(x, y)) return x + y;
  if (x === y) return multiply(x, 2, site);
  return y === 0 ? x : sum(x, 1, y, 1, y, site);
}

export function subtract(x, y, site) {
  if (areNumbers(x, y)) return x - y;
  if (x === y && x.error !== Infinity) return 0;
  return y === 0 ? x : sum(x, -1, y, 1, y, site);
}

export function multiply(x, y, site) {
  if (areNumbers(x, y)) return x * y;
  const product = typeof x === "number" ? exactProduct(y, x) : exactProduct(x, y);
  return product === 0 || product.error === Infinity || isExact(product)
    ? product
    : round(product, site);
}

/** z + sign * x * y, rounded once. */
export function multiplyAdd(x, y, z, sign, site) {
  if (areNumbers(x, y)) {
    if (x * y === 0) return z;
    if (typeof z === "number") return Number(BigInt(z) + BigInt(sign * x) * BigInt(y));
    x = toRange(x);
  }
  const product = typeof x === "number" ? exactProduct(y, x) : exactProduct(x, y);
  if (product === 0) return z;
  if (product.terms?.length !== 1 || product.slack !== 0)
    return sum(z, sign, product, 1, product, site);
  const [{ factor, of }] = product.terms;
  return sum(z, sign, product, factor, of, site);
}

/** Rounds to an integer by `method`, which keeps order and moves no value further than `distance`. */
function toInteger(x, method, distance) {
  if (typeof x === "number") return method(x);
  if (x.error === Infinity) return x;
  const result = new Range(method(x.lo), method(x.hi), Math.max(x.grain, 1));
  result.terms = x.terms ?? [{ factor: 1, of: x }];
  result.slack = (x.terms === null ? 0 : x.slack) + distance;
  if (x.error >= tolerance) addFlaw(result, x.error && x.error + 1, x.flaw, NaN);
  return result;
}

function halfToEven(x) {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

export const nearest = (x) => toInteger(x, halfToEven, 0.5);
export const floor = (x) => toInteger(x, Math.floor, 1);
export const truncate = (x) => toInteger(x, Math.trunc, 1);
