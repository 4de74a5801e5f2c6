// What the kernels on limbs share.

import { ROUNDER } from "../../../constants";

/**
 * The source is compiled twice: as it stands for every engine with SIMD, and with fused
 * multiply-add.
 */
export const FUSED = ASC_FEATURE_RELAXED_SIMD;

/** 2^exponent, in both lanes. */
export function powerOfTwo(exponent: i32): v128 {
  return i64x2.splat(((1023 + exponent) as i64) << 52);
}

/** x * y + z, rounded once. Only the fused module has it. */
export function fma(x: v128, y: v128, z: v128): v128 {
  return f64x2.relaxed_madd(x, y, z);
}

/** What was lost in rounding high + x * y to `next`. */
export function lost(x: v128, y: v128, high: v128, next: v128): v128 {
  return fma(x, y, f64x2.sub(high, next));
}

/** Where doubles are 2^width apart, with as many of them above as below. */
export function highStart(width: i32): v128 {
  return f64x2.mul(f64x2.splat(ROUNDER), powerOfTwo(width));
}

/**
 * sum + how far `high` has moved from `start`, in units of the base. `scale` is the base's
 * reciprocal.
 */
export function addHigh(sum: v128, high: v128, start: v128, scale: v128): v128 {
  return fma(f64x2.sub(high, start), scale, sum);
}
