// Lazy-carry products: eight columns at a time, in four vectors of two doubles.

import { COLUMN_BLOCK } from "../../../constants";
import { FUSED } from "./doubles";
import { addRowsFused, mulFused, sqrFused } from "./fused-columns";
import { address } from "../memory";

function limbAddress(v: usize, i: i32): usize {
  return v + ((i as usize) << 3);
}

function mulAdd(x: v128, y: v128, sum: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

/** sum + w * x + y * z, with only one addition waiting on the sum. */
function mulAddTwo(w: v128, x: v128, y: v128, z: v128, sum: v128): v128 {
  return f64x2.add(sum, mulAdd(w, x, f64x2.mul(y, z)));
}

/**
 * Columns [k, k + 8) of a * b, from rows [row, rowEnd) of a, four rows a pass. When squaring,
 * rowEnd is k / 2: the rows below it count twice, and the block on the diagonal is added after
 * them.
 */
function block(
  d: usize,
  a: usize,
  b: usize,
  k: i32,
  row: i32,
  rowEnd: i32,
  squaring: bool,
  subtracting: bool,
): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let rows = limbAddress(a, row);
  let window = limbAddress(b, k - row - 3);
  const end = limbAddress(a, rowEnd);
  for (; rows < end; rows += 32, window -= 32) {
    const a0 = v128.load64_splat(rows);
    const a2 = v128.load64_splat(rows, 16);
    const b1 = v128.load(window, 8);
    const b3 = v128.load(window, 24);
    const b5 = v128.load(window, 40);
    const b7 = v128.load(window, 56);
    const b9 = v128.load(window, 72);
    sum0 = mulAddTwo(a0, b3, a2, b1, sum0);
    sum1 = mulAddTwo(a0, b5, a2, b3, sum1);
    sum2 = mulAddTwo(a0, b7, a2, b5, sum2);
    sum3 = mulAddTwo(a0, b9, a2, b7, sum3);

    // Never taken. Without a branch here V8 does all fourteen loads first, runs out of registers,
    // and takes a third longer.
    if (window == 0) break;

    const a1 = v128.load64_splat(rows, 8);
    const a3 = v128.load64_splat(rows, 24);
    const b0 = v128.load(window);
    const b2 = v128.load(window, 16);
    const b4 = v128.load(window, 32);
    const b6 = v128.load(window, 48);
    const b8 = v128.load(window, 64);
    sum0 = mulAddTwo(a1, b2, a3, b0, sum0);
    sum1 = mulAddTwo(a1, b4, a3, b2, sum1);
    sum2 = mulAddTwo(a1, b6, a3, b4, sum2);
    sum3 = mulAddTwo(a1, b8, a3, b6, sum3);
  }

  if (squaring) {
    // Row r of the diagonal block starts at column 2r with a square, which is halved here because
    // everything is doubled below.
    const halveFirst = f64x2(0.5, 1);
    const a0 = v128.load64_splat(end);
    const a1 = v128.load64_splat(end, 8);
    const a2 = v128.load64_splat(end, 16);
    const a3 = v128.load64_splat(end, 24);
    const b0 = v128.load(end);
    const b1 = v128.load(end, 8);
    const b2 = v128.load(end, 16);
    const b3 = v128.load(end, 24);
    const b4 = v128.load(end, 32);
    const b5 = v128.load(end, 40);
    const b6 = v128.load(end, 48);
    sum0 = mulAdd(a0, f64x2.mul(b0, halveFirst), sum0);
    sum1 = mulAdd(a0, b2, mulAdd(a1, f64x2.mul(b1, halveFirst), sum1));
    sum2 = mulAdd(a0, b4, mulAdd(a1, b3, mulAdd(a2, f64x2.mul(b2, halveFirst), sum2)));
    sum3 = mulAddTwo(a0, b6, a1, b5, mulAddTwo(a2, b4, a3, f64x2.mul(b3, halveFirst), sum3));
    sum0 = f64x2.add(sum0, sum0);
    sum1 = f64x2.add(sum1, sum1);
    sum2 = f64x2.add(sum2, sum2);
    sum3 = f64x2.add(sum3, sum3);
  }
  if (subtracting) {
    sum0 = f64x2.sub(v128.load(d), sum0);
    sum1 = f64x2.sub(v128.load(d, 16), sum1);
    sum2 = f64x2.sub(v128.load(d, 32), sum2);
    sum3 = f64x2.sub(v128.load(d, 48), sum3);
  }
  v128.store(d, sum0);
  v128.store(d, sum1, 16);
  v128.store(d, sum2, 32);
  v128.store(d, sum3, 48);
}

/** The first row that reaches column k, rounded down to a multiple of 4. */
function firstRow(k: i32, bn: i32): i32 {
  return max(k - bn + 1, 0) & ~3;
}

export function mulColumns(
  d: i32,
  a: i32,
  an: i32,
  b: i32,
  bn: i32,
  from: i32,
  to: i32,
  subtract: i32,
  width: i32,
): void {
  if (FUSED) {
    mulFused(address(d), address(a), an, address(b), bn, from, to, !!subtract, width);
    return;
  }
  let k = from;
  let out = address(d);
  do {
    const rowEnd = min(an, k + COLUMN_BLOCK);
    block(out, address(a), address(b), k, firstRow(k, bn), rowEnd, false, !!subtract);
    out = limbAddress(out, COLUMN_BLOCK);
    k += COLUMN_BLOCK;
  } while (k < to);
}

export function sqrColumns(d: i32, a: i32, n: i32, width: i32): void {
  if (FUSED) {
    sqrFused(address(d), address(a), n, width);
    return;
  }
  let k = 0;
  do {
    const out = limbAddress(address(d), k);
    block(out, address(a), address(a), k, firstRow(k, n), k >> 1, true, false);
    k += COLUMN_BLOCK;
  } while (k < 2 * n);
}

/** Adds the limbs of a, each times its row of n limbs in the table, to the columns at d. */
export function addRows(d: i32, n: i32, a: i32, rows: i32, table: i32, width: i32): void {
  if (FUSED) {
    addRowsFused(address(d), n, address(a), rows, address(table), width);
    return;
  }
  const end = limbAddress(address(a), rows);
  let entry = address(table);
  for (let out = address(d); out < limbAddress(address(d), n); out += 64) {
    let sum0 = v128.load(out);
    let sum1 = v128.load(out, 16);
    let sum2 = v128.load(out, 32);
    let sum3 = v128.load(out, 48);
    let at = address(a);
    do {
      const a0 = v128.load64_splat(at);
      const a1 = v128.load64_splat(at, 8);
      sum0 = mulAddTwo(a0, v128.load(entry), a1, v128.load(entry, 64), sum0);
      sum1 = mulAddTwo(a0, v128.load(entry, 16), a1, v128.load(entry, 80), sum1);
      sum2 = mulAddTwo(a0, v128.load(entry, 32), a1, v128.load(entry, 96), sum2);
      sum3 = mulAddTwo(a0, v128.load(entry, 48), a1, v128.load(entry, 112), sum3);
      entry += 128;
      at += 16;
    } while (at < end);
    v128.store(out, sum0);
    v128.store(out, sum1, 16);
    v128.store(out, sum2, 32);
    v128.store(out, sum3, 48);
  }
}
