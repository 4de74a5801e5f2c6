// The plain and the Montgomery product of about eight words, the size of most elliptic curves, with no
// loop and no memory to work in. A number is six fused limbs in three vectors, and B is 2^48. The
// helpers are inlined with constant arguments, so the compiler drops absent terms.
//
// fused-columns.ts explains the high and low sums. Here limbs are unsigned, so a product is below
// B^2, but a sum has at most three of them where there is room for eight. A column of a whole
// product lies in [-5.5B, 8B].

import { FUSED_WIDTH, ROUNDER } from "../../../constants";
import { fma, highStart, lost, powerOfTwo } from "../limbs/doubles";

const BASE: f64 = 281474976710656;
const MASK: i64 = ((1 as i64) << FUSED_WIDTH) - 1;

// Where things are in the Montgomery table, in bytes. The constants are there too, since V8 builds
// a constant vector afresh at each use, which would double the instructions.
const MODULUS = 0;
const INVERSE = 48;
const MODULUS_WORDS = 96;
const SPREAD = 144;
const TWO_TO_52 = 160;
const START = 176;
const SCALE = 192;
const COLUMN_ROUNDER = 208;

/** Which bytes of three words make each of two limbs. */
function limbBytes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1);
}

/** The two limbs in the low three of four words. */
function limbsOf(words: v128, spread: v128, twoTo52: v128): v128 {
  return f64x2.sub(v128.or(i8x16.relaxed_swizzle(words, spread), twoTo52), twoTo52);
}

/** Words [first, first + 4) of a[0, n). */
function fourWords(a: usize, n: i32, first: i32): v128 {
  if (n >= 8) return v128.load(a + 4 * first);
  const present = i32x4.gt_s(i32x4.splat(n - first), i32x4(0, 1, 2, 3));
  return v128.and(v128.load(a + 4 * min(n, first)), present);
}

function ninthWord(a: usize, n: i32): v128 {
  return i32x4.splat(select(load<i32>(a, 32), 0, n > 8));
}

/** The table starts as zeros. m has eight words, and 1/m has nine. */
export function fillFusedRedc(table: usize, m: usize, inverse: usize): void {
  const spread = limbBytes();
  const twoTo52 = i64x2.splat(0x4330000000000000);
  v128.store(table, spread, SPREAD);
  v128.store(table, twoTo52, TWO_TO_52);
  v128.store(table, f64x2.splat(ROUNDER * BASE), START);
  v128.store(table, f64x2.splat(1 / BASE), SCALE);
  v128.store(table, f64x2.splat(ROUNDER - 2 * BASE), COLUMN_ROUNDER);
  v128.store(table, v128.load(m), MODULUS_WORDS);
  v128.store(table, v128.load(m, 16), MODULUS_WORDS + 16);
  let below = f64x2.splat(0);
  for (let i = 0; i < 3; i++) {
    const words = v128.load(table + 12 * i, MODULUS_WORDS);
    v128.store(table + 16 * i, limbsOf(words, spread, twoTo52), MODULUS);
    const pair = limbsOf(v128.load(inverse + 12 * i), spread, twoTo52);
    const signed = carried(pair, below, v128.load(table, START), v128.load(table, SCALE));
    v128.store(table + 16 * i, signed, INVERSE);
    below = pair;
  }
}

function splatLane(x: v128, lane: i32): v128 {
  return lane == 0 ? f64x2.shuffle(x, x, 0, 0) : f64x2.shuffle(x, x, 1, 1);
}

function pick(i: i32, v0: v128, v1: v128, v2: v128): v128 {
  return i == 0 ? v0 : i == 1 ? v1 : v2;
}

/**
 * The low sum, or minus the high one, of x[i] * y[j - i], taking from each vector of x only the
 * limb in `lane`.
 */
function sum(
  x0: v128,
  x1: v128,
  x2: v128,
  y0: v128,
  y1: v128,
  y2: v128,
  lane: i32,
  j: i32,
  wantHigh: bool,
  start: v128,
): v128 {
  const first = j > 2 ? j - 2 : 0;
  let x = splatLane(pick(first, x0, x1, x2), lane);
  let y = pick(j - first, y0, y1, y2);
  let high = fma(x, y, start);
  let low = lost(x, y, start, high);
  if (j >= 1 && j <= 3) {
    x = splatLane(pick(first + 1, x0, x1, x2), lane);
    y = pick(j - first - 1, y0, y1, y2);
    const next = fma(x, y, high);
    low = f64x2.add(low, lost(x, y, high, next));
    high = next;
  }
  if (j == 2) {
    x = splatLane(x2, lane);
    const next = fma(x, y0, high);
    low = f64x2.add(low, lost(x, y0, high, next));
    high = next;
  }
  return wantHigh ? f64x2.sub(start, high) : low;
}

/** What x * y adds to columns 2j + 1 and 2j + 2, for j from 0 to 4. */
function oddPair(
  x0: v128,
  x1: v128,
  x2: v128,
  y0: v128,
  y1: v128,
  y2: v128,
  j: i32,
  start: v128,
  scale: v128,
): v128 {
  const low = sum(x0, x1, x2, y0, y1, y2, 1, j, false, start);
  return f64x2.relaxed_nmadd(sum(x0, x1, x2, y0, y1, y2, 0, j, true, start), scale, low);
}

/** Columns 2j and 2j + 1 of x * y, for j from 0 to 5, given the odd pairs on either side. */
function columnPair(
  x0: v128,
  x1: v128,
  x2: v128,
  y0: v128,
  y1: v128,
  y2: v128,
  j: i32,
  below: v128,
  above: v128,
  start: v128,
  scale: v128,
): v128 {
  let even = j < 5 ? sum(x0, x1, x2, y0, y1, y2, 0, j, false, start) : f64x2.splat(0);
  if (j > 0)
    even = f64x2.relaxed_nmadd(sum(x0, x1, x2, y0, y1, y2, 1, j - 1, true, start), scale, even);
  return f64x2.add(even, f64x2.shuffle(below, above, 1, 2));
}

/** Columns rounded to multiples of the base. */
function rounded(x: v128, start: v128): v128 {
  return f64x2.sub(f64x2.add(x, start), start);
}

/** A pair of columns as signed limbs, given the pair below it. */
function carried(x: v128, below: v128, start: v128, scale: v128): v128 {
  const carries = f64x2.shuffle(rounded(below, start), rounded(x, start), 1, 2);
  return fma(carries, scale, f64x2.sub(x, rounded(x, start)));
}

/**
 * All ones if these signed limbs make a negative number. The top one that is not zero outweighs the
 * rest.
 */
function isNegative(q0: v128, q1: v128, q2: v128, scale: v128): i64 {
  const step = f64x2.mul(scale, scale);
  const sums = fma(fma(q0, step, q1), step, q2);
  const total = fma(sums, scale, f64x2.shuffle(sums, sums, 1, 1));
  return i64x2.extract_lane(f64x2.lt(total, f64x2.splat(0)), 0);
}

/**
 * x - y in integers. The rounder moves any column to where doubles are 1 apart, and then cancels.
 */
function difference(x: v128, y: v128, rounder: v128): v128 {
  return i64x2.sub(f64x2.add(x, rounder), f64x2.add(y, rounder));
}

/** The bits of limb i of m that `mask` has. */
function modulusLimb(table: usize, i: i32, mask: i64): i64 {
  return load<i64>(table + 6 * i, MODULUS_WORDS) & mask;
}

/** The 64 bits that start `skip` bits into a limb and run on into the next. */
function joined(limb: i64, next: i64, skip: i64): i64 {
  return ((limb & MASK) >> skip) | (next << (FUSED_WIDTH - skip));
}

/** Writes x = r - (m & taken), which is in [-m, m), as eight words in [0, m), with no branch. */
function storeResidue(
  d: usize,
  table: usize,
  carry: i64,
  r0: v128,
  r1: v128,
  r2: v128,
  taken: i64,
): void {
  taken &= MASK;
  let x0 = i64x2.extract_lane(r0, 0) - modulusLimb(table, 0, taken) + carry;
  let x1 = i64x2.extract_lane(r0, 1) - modulusLimb(table, 1, taken);
  let x2 = i64x2.extract_lane(r1, 0) - modulusLimb(table, 2, taken);
  let x3 = i64x2.extract_lane(r1, 1) - modulusLimb(table, 3, taken);
  let x4 = i64x2.extract_lane(r2, 0) - modulusLimb(table, 4, taken);
  let x5 = i64x2.extract_lane(r2, 1) - modulusLimb(table, 5, taken);
  const top = x5 + ((x4 + ((x3 + ((x2 + ((x1 + (x0 >> 48)) >> 48)) >> 48)) >> 48)) >> 48);
  const added = (top >> 63) & MASK;
  x0 += modulusLimb(table, 0, added);
  x1 += modulusLimb(table, 1, added) + (x0 >> 48);
  x2 += modulusLimb(table, 2, added) + (x1 >> 48);
  x3 += modulusLimb(table, 3, added) + (x2 >> 48);
  x4 += modulusLimb(table, 4, added) + (x3 >> 48);
  x5 += modulusLimb(table, 5, added) + (x4 >> 48);
  v128.store(d, i64x2(joined(x0, x1, 0), joined(x1, x2, 16)));
  v128.store(d, i64x2(joined(x2, x3, 32), joined(x4, x5, 0)), 16);
}

/** a is shifted up by a word, so that the radix is B^6. */
export function redcFused(d: usize, a: usize, an: i32, b: usize, bn: i32, table: usize): void {
  const none = f64x2.splat(0);
  const spread = v128.load(table, SPREAD);
  const twoTo52 = v128.load(table, TWO_TO_52);
  const aLow = fourWords(a, an, 0);
  const aHigh = fourWords(a, an, 4);
  const a0 = limbsOf(i32x4.shuffle(none, aLow, 3, 4, 5, 6), spread, twoTo52);
  const a1 = limbsOf(i32x4.shuffle(aLow, aHigh, 2, 3, 4, 5), spread, twoTo52);
  const a2 = limbsOf(i32x4.shuffle(aHigh, aHigh, 1, 2, 3, 0), spread, twoTo52);
  const bLow = fourWords(b, bn, 0);
  const bHigh = fourWords(b, bn, 4);
  const b0 = limbsOf(bLow, spread, twoTo52);
  const b1 = limbsOf(i32x4.shuffle(bLow, bHigh, 3, 4, 5, 6), spread, twoTo52);
  const b2 = limbsOf(i32x4.shuffle(bHigh, none, 2, 3, 4, 5), spread, twoTo52);

  // t = a * b. Each pair follows the odd one that shares its sums, which spares registers.
  const start = v128.load(table, START);
  const scale = v128.load(table, SCALE);
  const tOdd0 = oddPair(a0, a1, a2, b0, b1, b2, 0, start, scale);
  const t0 = columnPair(a0, a1, a2, b0, b1, b2, 0, none, tOdd0, start, scale);
  const tOdd1 = oddPair(a0, a1, a2, b0, b1, b2, 1, start, scale);
  const t1 = columnPair(a0, a1, a2, b0, b1, b2, 1, tOdd0, tOdd1, start, scale);
  const tOdd2 = oddPair(a0, a1, a2, b0, b1, b2, 2, start, scale);
  const t2 = columnPair(a0, a1, a2, b0, b1, b2, 2, tOdd1, tOdd2, start, scale);
  const tOdd3 = oddPair(a0, a1, a2, b0, b1, b2, 3, start, scale);
  const t3 = columnPair(a0, a1, a2, b0, b1, b2, 3, tOdd2, tOdd3, start, scale);
  const tOdd4 = oddPair(a0, a1, a2, b0, b1, b2, 4, start, scale);
  const t4 = columnPair(a0, a1, a2, b0, b1, b2, 4, tOdd3, tOdd4, start, scale);
  const t5 = columnPair(a0, a1, a2, b0, b1, b2, 5, tOdd4, none, start, scale);

  // q = t / m modulo B^6. t needs no carrying: its column k is at most (3k + 1)B / 2 and the inverse's limbs
  // are signed, so the largest sum, of columns 1, 3 and 5, is about 7.5B^2.
  const y0 = v128.load(table, INVERSE);
  const y1 = v128.load(table, INVERSE + 16);
  const y2 = v128.load(table, INVERSE + 32);
  const qOdd0 = oddPair(t0, t1, t2, y0, y1, y2, 0, start, scale);
  const c0 = columnPair(t0, t1, t2, y0, y1, y2, 0, none, qOdd0, start, scale);
  const qOdd1 = oddPair(t0, t1, t2, y0, y1, y2, 1, start, scale);
  const c1 = columnPair(t0, t1, t2, y0, y1, y2, 1, qOdd0, qOdd1, start, scale);
  const q0 = carried(c0, none, start, scale);
  const q1 = carried(c1, c0, start, scale);
  const qOdd2 = oddPair(t0, t1, t2, y0, y1, y2, 2, start, scale);
  const q2 = carried(
    columnPair(t0, t1, t2, y0, y1, y2, 2, qOdd1, qOdd2, start, scale),
    c1,
    start,
    scale,
  );

  // The low half of t - u, where u = q * m, is a multiple of B^6, and rounding column 5 tells
  // which.
  const m0 = v128.load(table, MODULUS);
  const m1 = v128.load(table, MODULUS + 16);
  const m2 = v128.load(table, MODULUS + 32);
  const rounder = v128.load(table, COLUMN_ROUNDER);
  const odd2 = oddPair(q0, q1, q2, m0, m1, m2, 2, start, scale);
  const u2 = columnPair(q0, q1, q2, m0, m1, m2, 2, none, odd2, start, scale);
  const guard = difference(t2, u2, rounder);
  const odd3 = oddPair(q0, q1, q2, m0, m1, m2, 3, start, scale);
  const u3 = columnPair(q0, q1, q2, m0, m1, m2, 3, odd2, odd3, start, scale);
  const r0 = difference(t3, u3, rounder);
  const odd4 = oddPair(q0, q1, q2, m0, m1, m2, 4, start, scale);
  const u4 = columnPair(q0, q1, q2, m0, m1, m2, 4, odd3, odd4, start, scale);
  const r1 = difference(t4, u4, rounder);
  const u5 = columnPair(q0, q1, q2, m0, m1, m2, 5, odd4, none, start, scale);
  const r2 = difference(t5, u5, rounder);
  const carry = (i64x2.extract_lane(guard, 1) + (MASK >> 1)) >> 48;
  // t / B^6 is in [0, m), so the rest is in (-m, m) once a negative q has been raised by B^6.
  storeResidue(d, table, carry, r0, r1, r2, isNegative(q0, q1, q2, scale));
}

/** Writes two words, or only the first n. */
function storeUpTo(d: usize, words: i64, n: i32): void {
  if (n >= 2) store<i64>(d, words);
  else if (n == 1) store<i32>(d, words as i32);
}

/** Writes four columns and a carry as six words, or as the first n, of at least two. Returns the next carry. */
function storeColumns(d: usize, carry: i64, low: v128, high: v128, rounder: v128, n: i32): i64 {
  const lowPair = difference(low, f64x2.splat(0), rounder);
  const highPair = difference(high, f64x2.splat(0), rounder);
  const x0 = i64x2.extract_lane(lowPair, 0) + carry;
  const x1 = i64x2.extract_lane(lowPair, 1) + (x0 >> 48);
  const x2 = i64x2.extract_lane(highPair, 0) + (x1 >> 48);
  const x3 = i64x2.extract_lane(highPair, 1) + (x2 >> 48);
  store<i64>(d, joined(x0, x1, 0));
  storeUpTo(d + 8, joined(x1, x2, 16), n - 2);
  storeUpTo(d + 16, joined(x2, x3, 32), n - 4);
  return x3 >> 48;
}

/**
 * Writes a * b, once it has read both. Each has seven to nine words. `width` is FUSED_WIDTH, in a form that V8
 * does not take for a constant, so that it builds the vectors below only once.
 */
export function mulAboutEightWords(
  d: usize,
  a: usize,
  an: i32,
  b: usize,
  bn: i32,
  width: i32,
): void {
  const none = f64x2.splat(0);
  const twoTo52 = powerOfTwo(width + 4);
  const aLow = v128.load(a);
  const aHigh = fourWords(a, an, 4);
  const a0 = limbsOf(aLow, limbBytes(), twoTo52);
  const a1 = limbsOf(i32x4.shuffle(aLow, aHigh, 3, 4, 5, 6), limbBytes(), twoTo52);
  const a2 = limbsOf(i32x4.shuffle(aHigh, ninthWord(a, an), 2, 3, 4, 5), limbBytes(), twoTo52);
  const bLow = v128.load(b);
  const bHigh = fourWords(b, bn, 4);
  const b0 = limbsOf(bLow, limbBytes(), twoTo52);
  const b1 = limbsOf(i32x4.shuffle(bLow, bHigh, 3, 4, 5, 6), limbBytes(), twoTo52);
  const b2 = limbsOf(i32x4.shuffle(bHigh, ninthWord(b, bn), 2, 3, 4, 5), limbBytes(), twoTo52);

  const start = highStart(width);
  const scale = powerOfTwo(-width);
  const rounder = f64x2.sub(highStart(width - FUSED_WIDTH), powerOfTwo(width + 1));
  const odd0 = oddPair(a0, a1, a2, b0, b1, b2, 0, start, scale);
  const t0 = columnPair(a0, a1, a2, b0, b1, b2, 0, none, odd0, start, scale);
  const odd1 = oddPair(a0, a1, a2, b0, b1, b2, 1, start, scale);
  const t1 = columnPair(a0, a1, a2, b0, b1, b2, 1, odd0, odd1, start, scale);
  let carry = storeColumns(d, 0, t0, t1, rounder, 6);
  const odd2 = oddPair(a0, a1, a2, b0, b1, b2, 2, start, scale);
  const t2 = columnPair(a0, a1, a2, b0, b1, b2, 2, odd1, odd2, start, scale);
  const odd3 = oddPair(a0, a1, a2, b0, b1, b2, 3, start, scale);
  const t3 = columnPair(a0, a1, a2, b0, b1, b2, 3, odd2, odd3, start, scale);
  carry = storeColumns(d + 24, carry, t2, t3, rounder, 6);
  const odd4 = oddPair(a0, a1, a2, b0, b1, b2, 4, start, scale);
  const t4 = columnPair(a0, a1, a2, b0, b1, b2, 4, odd3, odd4, start, scale);
  const t5 = columnPair(a0, a1, a2, b0, b1, b2, 5, odd4, none, start, scale);
  storeColumns(d + 48, carry, t4, t5, rounder, an + bn - 12);
}
