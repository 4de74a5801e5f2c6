// Arithmetic modulo a prime p < 2^30, four residues at a time. Vectors of residues may be read and
// written up to the next multiple of four.

import { address } from "../memory";

/** 1/p mod 2^32. Each of Newton's steps doubles the correct bits, from three. */
function inverse(p: i32): v128 {
  let x = p;
  for (let i = 0; i < 4; i++) x *= 2 - p * x;
  return i32x4.splat(x);
}

/** Takes (-p, p) to [0, p): as unsigned numbers, the negative candidate is the larger. */
function normalize(x: v128, p: v128): v128 {
  return i32x4.min_u(x, i32x4.add(x, p));
}

function addMod(x: v128, y: v128, p: v128): v128 {
  const sum = i32x4.add(x, y);
  return i32x4.min_u(sum, i32x4.sub(sum, p));
}

function subtractMod(x: v128, y: v128, p: v128): v128 {
  return normalize(i32x4.sub(x, y), p);
}

/** x * w / 2^32 mod p, for any word x and w < p. `wOverP` is w / p mod 2^32. */
function mulMod(x: v128, w: v128, wOverP: v128, p: v128): v128 {
  const q = i32x4.mul(x, wOverP);
  const low = i64x2.sub(i64x2.extmul_low_i32x4_u(x, w), i64x2.extmul_low_i32x4_u(q, p));
  const high = i64x2.sub(i64x2.extmul_high_i32x4_u(x, w), i64x2.extmul_high_i32x4_u(q, p));
  return normalize(i32x4.shuffle(low, high, 1, 3, 5, 7), p);
}

function scale(d: i32, a: i32, n: i32, factor: i32, prime: i32, subtracting: bool): void {
  const p = i32x4.splat(prime);
  const w = i32x4.splat(factor);
  const wOverP = i32x4.mul(w, inverse(prime));
  for (let i = 0; i < n; i += 4) {
    let x = v128.load(address(a + i));
    if (subtracting) x = subtractMod(v128.load(address(d + i)), x, p);
    v128.store(address(d + i), mulMod(x, w, wOverP, p));
  }
}

export function nttScale(d: i32, a: i32, n: i32, w: i32, p: i32): void {
  scale(d, a, n, w, p, false);
}

export function nttSubtractScale(d: i32, a: i32, n: i32, w: i32, p: i32): void {
  scale(d, a, n, w, p, true);
}

export function nttPointwise(d: i32, a: i32, n: i32, prime: i32): void {
  const p = i32x4.splat(prime);
  const overP = inverse(prime);
  for (let i = 0; i < n; i += 4) {
    const x = v128.load(address(d + i));
    const w = v128.load(address(a + i));
    v128.store(address(d + i), mulMod(x, w, i32x4.mul(w, overP), p));
  }
}

/**
 * Four butterflies on the vectors at `first` and `second`. With a `half` of 4 or more those are the
 * x and y lanes as they stand; smaller blocks are shuffled apart and together again.
 */
function butterflies(
  first: usize,
  second: usize,
  half: i32,
  w: v128,
  wOverP: v128,
  p: v128,
  forward: bool,
): void {
  const u = v128.load(first);
  const v = v128.load(second);
  let x = u;
  let y = v;
  if (half == 2) {
    x = i64x2.shuffle(u, v, 0, 2);
    y = i64x2.shuffle(u, v, 1, 3);
  } else if (half == 1) {
    x = i32x4.shuffle(u, v, 0, 2, 4, 6);
    y = i32x4.shuffle(u, v, 1, 3, 5, 7);
  }
  if (forward) y = mulMod(y, w, wOverP, p);
  const sum = addMod(x, y, p);
  const difference = forward
    ? subtractMod(x, y, p)
    : mulMod(i32x4.add(i32x4.sub(x, y), p), w, wOverP, p);
  if (half == 2) {
    v128.store(first, i64x2.shuffle(sum, difference, 0, 2));
    v128.store(second, i64x2.shuffle(sum, difference, 1, 3));
  } else if (half == 1) {
    v128.store(first, i32x4.shuffle(sum, difference, 0, 4, 1, 5));
    v128.store(second, i32x4.shuffle(sum, difference, 2, 6, 3, 7));
  } else {
    v128.store(first, sum);
    v128.store(second, difference);
  }
}

function level(
  v: usize,
  n: i32,
  half: i32,
  roots: usize,
  p: v128,
  overP: v128,
  forward: bool,
): void {
  const end = v + address(n);
  if (half == 1) {
    for (; v < end; v += 32, roots += 16) {
      const w = v128.load(roots);
      butterflies(v, v + 16, 1, w, i32x4.mul(w, overP), p, forward);
    }
  } else if (half == 2) {
    for (; v < end; v += 32, roots += 8) {
      const pair = v128.load64_zero(roots);
      const w = i32x4.shuffle(pair, pair, 0, 0, 1, 1);
      butterflies(v, v + 16, 2, w, i32x4.mul(w, overP), p, forward);
    }
  } else {
    const gap = address(half);
    for (; v < end; v += gap, roots += 4) {
      const w = v128.load32_splat(roots);
      const wOverP = i32x4.mul(w, overP);
      for (const middle = v + gap; v < middle; v += 16) {
        butterflies(v, v + gap, 4, w, wOverP, p, forward);
      }
    }
  }
}

export function nttForward(v: i32, n: i32, half: i32, roots: i32, p: i32): void {
  level(address(v), n, half, address(roots), i32x4.splat(p), inverse(p), true);
}

export function nttInverse(v: i32, n: i32, half: i32, roots: i32, p: i32): void {
  level(address(v), n, half, address(roots), i32x4.splat(p), inverse(p), false);
}
