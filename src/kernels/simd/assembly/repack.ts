// Between words and limbs.

import { LIMB_PADDING, PRODUCT_BASE, PRODUCT_WIDTH, ROUNDER } from "../../constants";
import { FUSED } from "./doubles";
import { address } from "./memory";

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
 * A limb with its top bit set counts as negative, and its neighbour gets one more. That borrow
 * never travels, so three words become four limbs at once. Writes whole groups of four.
 */
function packBytewise(d: usize, count: i32, a: usize, n: i32): void {
  const nothing = i32x4.splat(0);
  let signs = nothing;
  let remaining = i32x4.sub(i32x4.splat(n), i32x4(0, 1, 2, 3));
  const end = d + ((count as usize) << 3);
  const last = a + address(n);
  do {
    const words = v128.and(v128.load(a), i32x4.gt_s(remaining, nothing));
    const spread = i8x16.swizzle(
      words,
      i8x16(-1, 0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11),
    );
    const nextSigns = i32x4.shr_s(spread, 31);
    const limbs = i32x4.sub(i32x4.shr_s(spread, 8), i32x4.shuffle(signs, nextSigns, 3, 4, 5, 6));
    v128.store(d, f64x2.convert_low_i32x4_s(limbs));
    v128.store(d, f64x2.convert_low_i32x4_s(i32x4.shuffle(limbs, limbs, 2, 3, 2, 3)), 16);
    signs = nextSigns;
    remaining = i32x4.sub(remaining, i32x4.splat(3));
    a = min(a + 12, last);
    d += 32;
  } while (d < end);
}

/** Writes the limb that starts at bit `at` of a, of whose byte `bits` has the next eight. Returns its sign. */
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
  if (!FUSED && width == PRODUCT_WIDTH) packBytewise(address(d), count, address(a), n);
  else packBitwise(address(d), count, address(a), n, width);
  pad(address(d + 2 * count));
}

/** low + high * 2^24, for two signed lanes side by side. */
function pairValue(lanes: i64): i64 {
  return (lanes as i32 as i64) + ((lanes >> 32) << 24);
}

export function unpack(d: i32, n: i32, columns: i32, count: i32, width: i32): void {
  const dv = address(d);
  const cv = address(columns);
  const mask = ((1 as i64) << width) - 1;
  let carry: i64 = 0;
  const groups = !FUSED && width == PRODUCT_WIDTH ? min((n - 1) / 3, count >> 2) : 0;
  let to = dv;
  let from = cv;
  if (!FUSED && groups > 0) {
    // Four columns make three words. Adding a rounder leaves a small integer in a double's low word,
    // which splits each column into 24 bits and the rest. Stray high bytes are overwritten later.
    const highRounder = f64x2.splat(ROUNDER * PRODUCT_BASE);
    const lowRounder = f64x2.splat(ROUNDER);
    let highs = i32x4.splat(0);
    do {
      const x = v128.load(from);
      const y = v128.load(from, 16);
      const xHigh = f64x2.add(x, highRounder);
      const yHigh = f64x2.add(y, highRounder);
      const xLow = f64x2.add(f64x2.sub(x, f64x2.sub(xHigh, highRounder)), lowRounder);
      const yLow = f64x2.add(f64x2.sub(y, f64x2.sub(yHigh, highRounder)), lowRounder);
      const nextHighs = i32x4.shuffle(xHigh, yHigh, 0, 2, 4, 6);
      const lows = i32x4.shuffle(xLow, yLow, 0, 2, 4, 6);
      const digits = i32x4.add(lows, i32x4.shuffle(highs, nextHighs, 3, 4, 5, 6));
      const first = pairValue(i64x2.extract_lane(digits, 0)) + carry;
      const second = pairValue(i64x2.extract_lane(digits, 1)) + (first >> 48);
      store<i64>(to, first);
      store<i64>(to, second, 6);
      carry = second >> 48;
      highs = nextHighs;
      from += 32;
      to += 12;
    } while (to < dv + 12 * groups);
    carry += i32x4.extract_lane(highs, 3);
  }
  const end = dv + address(n);
  const lastColumn = cv + 8 * count;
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
