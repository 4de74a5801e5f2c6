// Loading from and storing to a caller's bytes.

import { fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { loadOctets, storeOctets } from "../natural/octets.ts";
import { negate, trailingZeros } from "../natural/vector.ts";
import {
  bitsOf,
  checkBytes,
  destination,
  lengthOf,
  natural,
  signOf,
  source,
  wordsOf,
} from "../records/operands.ts";
import { commit, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import { MP_NEG, type mp } from "../records/types.ts";

function load(name: string, d: mp, bytes: Uint8Array, bigEndian: boolean, signed: boolean): mp {
  enter(name);
  const dest = destination(d);
  checkBytes(bytes);
  const size = bytes.length;
  const n = Math.ceil(size / 4);
  const v = reserve(dest, n, 0, 0);
  loadOctets(v, n, bytes, bigEndian);
  if (!signed || size === 0 || bytes[bigEndian ? 0 : size - 1] < 0x80) return commit(dest, v, n, 0);
  const unusedBits = (n * 4 - size) * 8;
  ints[v + n - 1] = (ints[v + n - 1] << unusedBits) >> unusedBits;
  negate(v, n);
  return commit(dest, v, n, MP_NEG);
}

/** The unsigned value of little-endian bytes. */
export function mp_loadl(d: mp, bytes: Uint8Array): mp {
  return load("mp_loadl", d, bytes, false, false);
}

/** The unsigned value of big-endian bytes. */
export function mp_loadb(d: mp, bytes: Uint8Array): mp {
  return load("mp_loadb", d, bytes, true, false);
}

/** The two's complement value of little-endian bytes. No bytes are zero. */
export function mp_loadl2c(d: mp, bytes: Uint8Array): mp {
  return load("mp_loadl2c", d, bytes, false, true);
}

/** The two's complement value of big-endian bytes. No bytes are zero. */
export function mp_loadb2c(d: mp, bytes: Uint8Array): mp {
  return load("mp_loadb2c", d, bytes, true, true);
}

function store(name: string, m: mp, bytes: Uint8Array, bigEndian: boolean, signed: boolean): void {
  enter(name);
  const x = signed ? source(m, "m") : natural(m, "m");
  checkBytes(bytes);
  const negative = signOf(x) !== 0;
  let bits = bitsOf(x);
  // Zero needs no sign bit, and in -2^k the magnitude's one bit serves as the sign.
  if (signed && bits !== 0 && !(negative && trailingZeros(wordsOf(x)) === bits - 1)) bits++;
  if (bits > bytes.length * 8) {
    const measure = signed ? "mp_octets2c" : "mp_octets";
    fail("OVERFLOW", `m does not fit in ${bytes.length} bytes; ${measure}(m) gives enough`);
  }
  storeOctets(bytes, wordsOf(x), lengthOf(x), bigEndian, negative);
}

/**
 * Fills all of `bytes` with m, little-endian.
 * @throws `OVERFLOW` if m does not fit; `ARGUMENT` if it is negative.
 */
export function mp_storel(m: mp, bytes: Uint8Array): void {
  store("mp_storel", m, bytes, false, false);
}

/**
 * Fills all of `bytes` with m, big-endian.
 * @throws `OVERFLOW` if m does not fit; `ARGUMENT` if it is negative.
 */
export function mp_storeb(m: mp, bytes: Uint8Array): void {
  store("mp_storeb", m, bytes, true, false);
}

/**
 * Fills all of `bytes` with m in two's complement, little-endian.
 * @throws `OVERFLOW` if m does not fit.
 */
export function mp_storel2c(m: mp, bytes: Uint8Array): void {
  store("mp_storel2c", m, bytes, false, true);
}

/**
 * Fills all of `bytes` with m in two's complement, big-endian.
 * @throws `OVERFLOW` if m does not fit.
 */
export function mp_storeb2c(m: mp, bytes: Uint8Array): void {
  store("mp_storeb2c", m, bytes, true, true);
}
