// Reduction by a table of small digits. natural/reduce/fold-table.ts has the method and the bounds.

import { ROUNDER } from "../../../constants";
import {
  FOLD_DIGITS,
  FOLD_SIMD_COLUMNS,
  FOLD_TOP_BITS,
  FOLD_WORDS,
  FOLD_WORK,
} from "../../../fold-layout";
import { subtract } from "./add";
import { isBelow } from "./add-modulo";
import { address, copy, word, zero } from "../memory";

/** Words i and i + 1 of x[0, xn). */
function wordPair(x: usize, xn: i32, i: i32): u64 {
  return i + 1 < xn ? load<u64>(x + address(i)) : i < xn ? word(x, i) : 0;
}

function addProducts(sums: v128, factor: v128, digits: usize): v128 {
  return f64x2.add(sums, f64x2.mul(factor, f64x2.convert_low_i32x4_s(v128.load64_zero(digits))));
}

/** Writes, as an i64 for each column, the sum of x's high words times their rows. */
function sumColumns(sums: usize, x: usize, xn: i32, last: i32, topBits: u64, at: usize): void {
  // Sums that start here are whole numbers in the low bits of their doubles.
  const start = f64x2.splat(ROUNDER);
  for (const end = sums + 8 * last; sums <= end; sums += 8 * FOLD_SIMD_COLUMNS) {
    let first = start;
    let second = start;
    let third = start;
    let fourth = start;
    let rows = load<i32>(at);
    for (at += 4; rows > 0; rows--, at += address(1 + FOLD_SIMD_COLUMNS)) {
      const high = f64x2.splat((wordPair(x, xn, last + load<i32>(at)) >> topBits) as u32 as f64);
      first = addProducts(first, high, at + 4);
      second = addProducts(second, high, at + 12);
      third = addProducts(third, high, at + 20);
      fourth = addProducts(fourth, high, at + 28);
    }
    v128.store(sums, i64x2.sub(first, start));
    v128.store(sums, i64x2.sub(second, start), 16);
    v128.store(sums, i64x2.sub(third, start), 32);
    v128.store(sums, i64x2.sub(fourth, start), 48);
  }
}

export function foldByTable(d: i32, x: i32, xn: i32, p: i32, table: i32): void {
  const n = load<i32>(address(table + FOLD_WORDS));
  const topBits = load<i32>(address(table + FOLD_TOP_BITS)) as i64;
  const digits = address(table + FOLD_DIGITS);
  if (xn < n) {
    copy(d, x, xn);
    zero(d + xn, n - xn);
    return;
  }
  const sums = address(table + load<i32>(address(table + FOLD_WORK)));
  const topSum = sums + 8 * (n - 1);
  sumColumns(sums, address(x), xn, n - 1, topBits, digits + address(n));

  // The top column shows the excess before any carry has run, nearly always exactly, so one pass is enough.
  let low = address(x);
  let top = load<i64>(topSum) + ((word(low, n - 1) as i64) & (((1 as i64) << topBits) - 1));
  for (;;) {
    const excess = top >> topBits;
    store<i64>(topSum, top - (excess << topBits) - word(low, n - 1));
    top = 0;
    for (let j: usize = 0; j < address(n); j += 4) {
      const column = load<i64>(sums + 2 * j) + load<u32>(low + j) + excess * load<i32>(digits + j);
      store<i64>(sums + 2 * j, 0);
      top = (top >> 32) + column;
      store<u32>(address(d) + j, top as u32);
    }
    if (top >> topBits == 0) break;
    low = address(d);
  }

  if (!isBelow(d, n, p, n)) subtract(d, d, n, p, n);
}
