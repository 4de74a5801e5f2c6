// Cyclic products by a number-theoretic transform in doubles, a word to a coefficient. A vector
// holds one coefficient modulo two primes, a lane for each, so nothing is ever shuffled.
//
// The primes are just under 2^45, and residues are signed and seldom reduced. mulMod finds a
// quotient of under 2^48.4 to within 3 parts in 2^53, so it gives at most 0.62p. Going forward,
// each of at most 22 levels adds that much to a residue, which stays below 16p. Coming back, sums
// double, so each pass reduces the one that has no product in it.

import { FUSED } from "../limbs/doubles";
import { address, setWord, word } from "../memory";

// Each prime is this times 2^32, plus 1. Their product is over 2^89, and a coefficient is below
// 2^87.
const FIRST = 8185;
const SECOND = 8175;
const WORD_BASE: f64 = 4294967296;

/** Roots of unity of order 2^23 modulo each. */
const FIRST_ROOT: f64 = 345681362701;
const SECOND_ROOT: f64 = -902756135453;
const ROOT_ORDER = 1 << 23;

/** One over the first prime, modulo the second. */
const FIRST_INVERSE: f64 = 17555678821583;

/** A block of this many bytes stays in the first-level cache while all its levels are done. */
const CACHED_BYTES: usize = 16384;

// Before the table of roots are two entries for block 0 of the inverse, the primes and their
// reciprocals.
const PRIMES = 64;
const RECIPROCALS = 48;

/** The residue nearest zero, or next to it. The difference is small, so it is exact. */
function reduce(x: v128, p: v128, overP: v128): v128 {
  return f64x2.relaxed_nmadd(f64x2.nearest(f64x2.mul(x, overP)), p, x);
}

/**
 * x * w mod p, for x below 16p and w of at most 0.62p. The product is rounded, and what that adds
 * is taken away exactly.
 */
function mulMod(x: v128, w: v128, p: v128, overP: v128): v128 {
  const rounded = f64x2.mul(x, w);
  return f64x2.sub(reduce(rounded, p, overP), f64x2.relaxed_nmadd(x, w, rounded));
}

function root(roots: usize, block: i32): v128 {
  return v128.load(roots + 16 * block);
}

/**
 * The block whose root is minus the inverse of this one's: its mirror image between two powers of
 * 2.
 */
function mirrored(block: i32): i32 {
  return 3 * (((0x80000000 as u64) >> clz(block)) as i32) - 1 - block;
}

/** Writes the first `count` roots in bit-reversed order, and what comes before them. */
function fillRoots(roots: usize, count: i32): void {
  const p = f64x2(FIRST * WORD_BASE + 1, SECOND * WORD_BASE + 1);
  const overP = f64x2.div(f64x2.splat(1), p);
  v128.store(roots - PRIMES, p);
  v128.store(roots - RECIPROCALS, overP);
  let w = f64x2(FIRST_ROOT, SECOND_ROOT);
  for (let k = ROOT_ORDER >> 2; k > 0; k >>= 1, w = mulMod(w, w, p, overP)) {
    if (k < count) v128.store(roots + 16 * k, w);
  }
  v128.store(roots - 32, root(roots, 1));
  v128.store(roots - 16, f64x2.splat(-1));
  v128.store(roots, f64x2.splat(1));
  for (let k = 2; k < count; k *= 2) {
    w = root(roots, k);
    for (let j = 1; j < k; j++)
      v128.store(roots + 16 * (k + j), mulMod(root(roots, j), w, p, overP));
  }
}

/**
 * One level of butterflies on one block. Its halves (x, y) go to (x + wy, x - wy), or back,
 * doubled.
 */
function oneLevel(v: usize, bytes: usize, roots: usize, block: i32, forward: bool): void {
  const p = v128.load(roots - PRIMES);
  const overP = v128.load(roots - RECIPROCALS);
  const w = root(roots, forward ? block : mirrored(block));
  const half = bytes >> 1;
  for (const end = v + half; v < end; v += 16) {
    const x = v128.load(v);
    const y = forward ? mulMod(v128.load(v + half), w, p, overP) : v128.load(v + half);
    v128.store(v, f64x2.add(x, y));
    v128.store(v + half, forward ? f64x2.sub(x, y) : mulMod(f64x2.sub(y, x), w, p, overP));
  }
}

/**
 * Two levels at once, on the blocks of 4 * quarter bytes in [v, end), the first of which is
 * `block`.
 */
function twoLevels(
  v: usize,
  end: usize,
  quarter: usize,
  roots: usize,
  block: i32,
  forward: bool,
): void {
  const p = v128.load(roots - PRIMES);
  const overP = v128.load(roots - RECIPROCALS);
  do {
    const k = forward ? block : mirrored(block);
    const w = root(roots, k);
    const wLow = root(roots, forward ? 2 * k : 2 * k + 1);
    const wHigh = root(roots, forward ? 2 * k + 1 : 2 * k);
    const last = v + quarter;
    do {
      const x0 = v128.load(v);
      const x1 = v128.load(v + quarter);
      const x2 = v128.load(v + 2 * quarter);
      const x3 = v128.load(v + 3 * quarter);
      if (forward) {
        const y2 = mulMod(x2, w, p, overP);
        const y3 = mulMod(x3, w, p, overP);
        const low = mulMod(f64x2.add(x1, y3), wLow, p, overP);
        const high = mulMod(f64x2.sub(x1, y3), wHigh, p, overP);
        v128.store(v, f64x2.add(f64x2.add(x0, y2), low));
        v128.store(v + quarter, f64x2.sub(f64x2.add(x0, y2), low));
        v128.store(v + 2 * quarter, f64x2.add(f64x2.sub(x0, y2), high));
        v128.store(v + 3 * quarter, f64x2.sub(f64x2.sub(x0, y2), high));
      } else {
        const y0 = f64x2.add(x0, x1);
        const y1 = mulMod(f64x2.sub(x1, x0), wLow, p, overP);
        const y2 = f64x2.add(x2, x3);
        const y3 = mulMod(f64x2.sub(x3, x2), wHigh, p, overP);
        v128.store(v, reduce(f64x2.add(y0, y2), p, overP));
        v128.store(v + quarter, f64x2.add(y1, y3));
        v128.store(v + 2 * quarter, mulMod(f64x2.sub(y2, y0), w, p, overP));
        v128.store(v + 3 * quarter, mulMod(f64x2.sub(y3, y1), w, p, overP));
      }
      v += 16;
    } while (v < last);
    v += 3 * quarter;
    block++;
  } while (v < end);
}

/** Whether a block of this many bytes has an odd number of levels. */
function hasOddLevels(bytes: usize): bool {
  return (ctz(bytes) & 1) != 0;
}

/** Transforms the block at v, which is number `block` of its level. */
export function transformBlock(v: usize, bytes: usize, roots: usize, block: i32): void {
  if (hasOddLevels(bytes)) {
    oneLevel(v, bytes, roots, block, true);
    for (let i = 0; i < 2; i++)
      transformBlock(v + i * (bytes >> 1), bytes >> 1, roots, 2 * block + i);
    return;
  }
  for (let quarter = bytes >> 2; quarter >= 16; quarter >>= 2, block *= 4) {
    twoLevels(v, v + bytes, quarter, roots, block, true);
    if (bytes > CACHED_BYTES) {
      for (let i = 0; i < 4; i++) transformBlock(v + i * quarter, quarter, roots, 4 * block + i);
      return;
    }
  }
}

/** Undoes transformBlock, but for a factor of the block's length. */
export function restoreBlock(v: usize, bytes: usize, roots: usize, block: i32): void {
  if (hasOddLevels(bytes)) {
    for (let i = 0; i < 2; i++)
      restoreBlock(v + i * (bytes >> 1), bytes >> 1, roots, 2 * block + i);
    oneLevel(v, bytes, roots, block, false);
    return;
  }
  let quarter: usize = 16;
  if (bytes > CACHED_BYTES) {
    quarter = bytes >> 2;
    for (let i = 0; i < 4; i++) restoreBlock(v + i * quarter, quarter, roots, 4 * block + i);
  }
  for (; quarter < bytes; quarter <<= 2) {
    twoLevels(v, v + bytes, quarter, roots, block * ((bytes / (4 * quarter)) as i32), false);
  }
}

/**
 * Transforms one half of a. The first level's root is 1, so its n coefficients are sums or
 * differences.
 */
export function transformHalf(v: usize, n: i32, a: usize, an: i32, roots: usize, half: i32): void {
  for (let i = 0; i < n; i++) {
    const low = (i < an ? word(a, i) : 0) as i64;
    const high = (i + n < an ? word(a, i + n) : 0) as i64;
    v128.store(v + 16 * i, f64x2.splat((half == 0 ? low + high : low - high) as f64));
  }
  transformBlock(v, 16 * n, roots, half);
}

/** Turns n coefficients, given by their residues, into the n + 2 words of their sum, in place. */
function joinResidues(v: usize, n: i32, p: v128, overP: v128): void {
  const second = f64x2.shuffle(p, p, 1, 1);
  const overSecond = f64x2.shuffle(overP, overP, 1, 1);
  let carry: i64 = 0;
  for (let i = 0; i < n; i++) {
    // The coefficient is x + t times the first prime. t is under a fifth of the second, so is its
    // own residue.
    const x = v128.load(v + 16 * i);
    const gap = f64x2.sub(f64x2.shuffle(x, x, 1, 1), x);
    const t = f64x2.extract_lane(mulMod(gap, f64x2.splat(FIRST_INVERSE), second, overSecond), 0);
    const sum = carry + ((f64x2.extract_lane(x, 0) + t) as i64);
    setWord(v, i, sum);
    carry = (sum >> 32) + FIRST * (t as i64);
  }
  store<i64>(v + 4 * n, carry);
}

export function fusedCyclic(work: i32, n: i32, a: i32, an: i32, b: i32, bn: i32): void {
  if (!FUSED) return;
  // Each half of a meets the same half of b, so b needs room for only one.
  const v = address(work);
  const halfBytes = (8 * n) as usize;
  const other = v + 2 * halfBytes;
  const roots = other + halfBytes + PRIMES;
  fillRoots(roots, n >> 1);
  const p = v128.load(roots - PRIMES);
  const overP = v128.load(roots - RECIPROCALS);
  const overN = f64x2.div(f64x2.sub(f64x2.splat(1), p), f64x2.splat(n));
  for (let half = 0; half < 2; half++) {
    const x = v + half * halfBytes;
    const y = a == b && an == bn ? x : other;
    transformHalf(x, n >> 1, address(a), an, roots, half);
    if (y != x) transformHalf(y, n >> 1, address(b), bn, roots, half);
    for (let i: usize = 0; i < halfBytes; i += 16) {
      const scaled = mulMod(v128.load(y + i), overN, p, overP);
      v128.store(x + i, mulMod(v128.load(x + i), scaled, p, overP));
    }
    restoreBlock(x, halfBytes, roots, half);
  }
  oneLevel(v, 2 * halfBytes, roots, 0, false);
  joinResidues(v, n, p, overP);
}
