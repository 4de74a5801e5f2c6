// Between words and limbs. At the width of products, three words are four limbs, or two fused ones.
// Vectors that a loop needs are worked out from `width`, since V8 would rebuild a constant at each
// use.

import { FUSED_WIDTH, LIMB_PADDING, PRODUCT_WIDTH } from "../../../constants";
import { FUSED, highStart, powerOfTwo } from "./doubles";
import { address } from "../memory";

const BYTEWISE_WIDTH = FUSED ? FUSED_WIDTH : PRODUCT_WIDTH;

/** The bytes that the limbs of three words take. */
const GROUP_BYTES = FUSED ? 16 : 32;

/** Writes the LIMB_PADDING zeros, which is ten of them. */
function pad(at: usize): void {
  const zeros = f64x2.splat(0);
  v128.store(at, zeros);
  v128.store(at, zeros, 16);
  v128.store(at, zeros, 32);
  v128.store(at, zeros, 48);
  v128.store(at, zeros, 64);
}

/**
 * Writes the four limbs of three words, and returns their signs. `below` has those of the last
 * four.
 */
function packFour(d: usize, words: v128, below: v128): v128 {
  const spread = i8x16.swizzle(words, i8x16(-1, 0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11));
  const signs = i32x4.shr_s(spread, 31);
  const limbs = i32x4.sub(i32x4.shr_s(spread, 8), i32x4.shuffle(below, signs, 3, 4, 5, 6));
  v128.store(d, f64x2.convert_low_i32x4_s(limbs));
  v128.store(d, f64x2.convert_low_i32x4_s(i32x4.shuffle(limbs, limbs, 2, 3, 2, 3)), 16);
  return signs;
}

/**
 * As packFour, for two fused limbs. Each becomes a double by way of the low bits of `bias`,
 * 2^52 + 2^47.
 */
function packTwo(d: usize, words: v128, below: v128, bias: v128): v128 {
  const spread = i8x16.swizzle(words, i8x16(0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1));
  const signs = i64x2.shr_u(spread, FUSED_WIDTH - 1);
  const biased = i64x2.add(v128.xor(spread, bias), i64x2.shuffle(below, signs, 1, 2));
  v128.store(d, f64x2.sub(biased, bias));
  return signs;
}

function packGroup(d: usize, words: v128, below: v128, bias: v128): v128 {
  return FUSED ? packTwo(d, words, below, bias) : packFour(d, words, below);
}

/**
 * A limb with its top bit set counts as negative, and its neighbour gets one more. That borrow
 * never travels, so the limbs of three words are found at once. Writes whole groups.
 */
function packBytewise(d: usize, count: i32, a: usize, n: i32, width: i32): void {
  const end = d + 8 * count;
  const bias = f64x2.add(powerOfTwo(52), powerOfTwo(width - 1));
  let signs = i32x4.splat(0);
  for (
    const whole = min(end, d + GROUP_BYTES * (n / 3));
    d < whole;
    n -= 3, a += 12, d += GROUP_BYTES
  ) {
    signs = packGroup(d, v128.load(a), signs, bias);
  }
  let words = v128.and(v128.load(a), i32x4.gt_s(i32x4.splat(n), i32x4(0, 1, 2, 3)));
  for (; d < end; d += GROUP_BYTES) {
    signs = packGroup(d, words, signs, bias);
    words = i32x4.splat(0);
  }
}

/**
 * Writes the limb that starts at bit `at` of a, of whose byte `bits` has the next eight. Returns
 * its sign.
 */
function packLimb(d: usize, bits: i64, at: i32, width: i32, borrow: i64): i64 {
  const limb = (bits << (64 - width - (at & 7))) >> (64 - width);
  store<f64>(d, (limb - borrow) as f64);
  return limb >> 63;
}

function packBitwise(d: usize, count: i32, a: usize, n: i32, width: i32): void {
  const end = count * width;
  const lastWhole = min(end, 32 * n - 56);
  let borrow: i64 = 0;
  let at = 0;
  for (; at < lastWhole; at += width, d += 8) {
    borrow = packLimb(d, load<i64>(a + (at >> 3)), at, width, borrow);
  }
  for (; at < end; at += width, d += 8) {
    const left = 32 * n - (at & ~7);
    const bits = left > 0 ? load<i64>(a + (at >> 3)) & (((1 as i64) << left) - 1) : 0;
    borrow = packLimb(d, bits, at, width, borrow);
  }
}

export function pack(d: i32, count: i32, a: i32, n: i32, width: i32): void {
  pad(address(d - 2 * LIMB_PADDING));
  if (width == BYTEWISE_WIDTH) packBytewise(address(d), count, address(a), n, width);
  else packBitwise(address(d), count, address(a), n, width);
  pad(address(d + 2 * count));
}

/**
 * Adding a rounder leaves a small integer in a double's low bits, in far fewer steps than a
 * conversion that checks its range. `high` has all of x but its low 24 bits so, and this returns
 * the rest likewise.
 */
function roundedLow(x: v128, high: v128, highRounder: v128, lowRounder: v128): v128 {
  return f64x2.add(f64x2.sub(x, f64x2.sub(high, highRounder)), lowRounder);
}

/** low + high * 2^24, for two signed lanes side by side. */
function pairValue(lanes: i64): i64 {
  return (lanes as i32 as i64) + ((lanes >> 32) << 24);
}

/** Writes three words of carry + low + high * 2^48, and two stray bytes. Returns the next carry. */
function storeGroup(to: usize, carry: i64, low: i64, high: i64): i64 {
  const first = carry + low;
  const second = high + (first >> 48);
  store<i64>(to, first);
  store<i64>(to, second, 6);
  return second >> 48;
}

/** Turns whole groups of columns into the words in [to, end), and returns the carry. */
function unpackBytewise(to: usize, end: usize, from: usize, width: i32): i64 {
  const highRounder = highStart(width - BYTEWISE_WIDTH + 24);
  const lowRounder = highStart(width - BYTEWISE_WIDTH);
  let carry: i64 = 0;
  let highs = i32x4.splat(0);
  do {
    const x = v128.load(from);
    const xHigh = f64x2.add(x, highRounder);
    const xLow = roundedLow(x, xHigh, highRounder, lowRounder);
    if (FUSED) {
      const pair = i64x2.add(i64x2.shl(xHigh, 24), i64x2.sub(xLow, lowRounder));
      carry = storeGroup(to, carry, i64x2.extract_lane(pair, 0), i64x2.extract_lane(pair, 1));
    } else {
      const y = v128.load(from, 16);
      const yHigh = f64x2.add(y, highRounder);
      const nextHighs = i32x4.shuffle(xHigh, yHigh, 0, 2, 4, 6);
      const lows = i32x4.shuffle(xLow, roundedLow(y, yHigh, highRounder, lowRounder), 0, 2, 4, 6);
      const digits = i32x4.add(lows, i32x4.shuffle(highs, nextHighs, 3, 4, 5, 6));
      const low = pairValue(i64x2.extract_lane(digits, 0));
      carry = storeGroup(to, carry, low, pairValue(i64x2.extract_lane(digits, 1)));
      highs = nextHighs;
    }
    from += GROUP_BYTES;
    to += 12;
  } while (to < end);
  return carry + i32x4.extract_lane(highs, 3);
}

export function unpack(d: i32, n: i32, columns: i32, count: i32, width: i32): void {
  const end = address(d + n);
  const lastColumn = address(columns + 2 * count);
  const groups = width == BYTEWISE_WIDTH ? min((n - 1) / 3, count >> (FUSED ? 1 : 2)) : 0;
  let to = address(d + 3 * groups);
  let from = address(columns) + GROUP_BYTES * groups;
  let carry = groups > 0 ? unpackBytewise(address(d), to, address(columns), width) : 0;
  const mask = ((1 as i64) << width) - 1;
  let pending: u64 = 0;
  let pendingBits = 0;
  for (; to < end; from += 8) {
    if (from < lastColumn) carry += load<f64>(from) as i64;
    const digit = carry & mask;
    pending |= digit << pendingBits;
    carry >>= width;
    pendingBits += width;
    if (pendingBits >= 64) {
      if (to + 4 < end) store<u64>(to, pending);
      else store<u32>(to, pending as u32);
      to += 8;
      pendingBits -= 64;
      pending = digit >> (width - pendingBits);
    }
  }
}
