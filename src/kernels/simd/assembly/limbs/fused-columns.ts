// Lazy-carry products of limbs so wide that one product overflows a double's 53 bits.
//
// With base B = 2^width, each column has two sums. `high` starts at 1.5 * 2^52 * B, where doubles
// are B apart, so adding a product to it rounds to a multiple of B. A second fused operation finds
// exactly what that rounding lost, which goes to `low`. `low` stays in the column, and what `high`
// has gained goes to the column above.
//
// The bounds: a product of limbs is barely over B^2 / 4, and `high` may move by 2^51 * B either way
// before the spacing of doubles changes, so rows are summed in runs of fewer than 2^53 / B. A row
// adds at most B / 2 to its column and about B / 4 to the next, so a column of one run is under
// 0.76 * 2^53. A square adds up to 3.5 rows on its diagonal and is then doubled, so its column may
// have only half of a run.
//
// A longer column is tidied after each run: `high` takes the multiples of B out of `low`, and
// empties into a third sum, `upward`. That leaves at most B / 2 in `low`, or 5B after a square's
// diagonal, so r rows make at most about (r / 4 + 5)B. With 4 * 2^53 / B - 24 rows, that and a limb
// more are still within 2^53.

import { COLUMN_BLOCK } from "../../../constants";
import { addHigh, fma, highStart, lost, powerOfTwo } from "./doubles";

/**
 * The low sum, once x * y has been added to `high`. The engine shares that addition with the
 * caller's.
 */
function lowSum(low: v128, x: v128, y: v128, high: v128): v128 {
  return f64x2.add(low, lost(x, y, high, fma(x, y, high)));
}

/** What is left of the low sum once the high sum has taken its multiples of the base. */
function lowRest(high: v128, low: v128): v128 {
  return f64x2.add(low, f64x2.sub(high, f64x2.add(high, low)));
}

const PRODUCT = 0;
const SQUARE = 1;
const TABLE = 2;

/**
 * The limbs that row r of a square's diagonal block meets in a pair. Its own square counts half.
 */
function diagonalLimbs(diagonal: usize, pair: i32, r: i32): v128 {
  const limbs = v128.load(diagonal + 8 * (2 * pair - r));
  return r == pair ? f64x2.mul(limbs, f64x2(0.5, 1)) : limbs;
}

/**
 * Writes one pair of a block's columns, and returns what they hand upward. `below` is what the pair
 * before them did. A square first adds the rows on its diagonal, and then doubles everything.
 */
function finishPair(
  d: usize,
  pair: i32,
  high: v128,
  low: v128,
  upward: v128,
  below: v128,
  start: v128,
  scale: v128,
  kind: i32,
  diagonal: usize,
  subtracting: bool,
): v128 {
  if (kind == SQUARE) {
    let x = v128.load64_splat(diagonal);
    let y = diagonalLimbs(diagonal, pair, 0);
    low = lowSum(low, x, y, high);
    high = fma(x, y, high);
    if (pair >= 1) {
      x = v128.load64_splat(diagonal, 8);
      y = diagonalLimbs(diagonal, pair, 1);
      low = lowSum(low, x, y, high);
      high = fma(x, y, high);
    }
    if (pair >= 2) {
      x = v128.load64_splat(diagonal, 16);
      y = diagonalLimbs(diagonal, pair, 2);
      low = lowSum(low, x, y, high);
      high = fma(x, y, high);
    }
    if (pair >= 3) {
      x = v128.load64_splat(diagonal, 24);
      y = diagonalLimbs(diagonal, pair, 3);
      low = lowSum(low, x, y, high);
      high = fma(x, y, high);
    }
  }
  upward = addHigh(upward, high, start, scale);
  let columns = f64x2.add(low, f64x2.shuffle(below, upward, 1, 2));
  const at = d + 16 * pair;
  if (kind == SQUARE) columns = f64x2.add(columns, columns);
  else if (kind == TABLE) columns = f64x2.add(v128.load(at), columns);
  else if (subtracting) columns = f64x2.sub(v128.load(at), columns);
  v128.store(at, columns);
  return upward;
}

/**
 * Eight columns, from the limbs in [row, end) times eight limbs at `window`. That slides down the
 * other factor or along a table. Takes and returns what one block hands to the next.
 */
function block(
  d: usize,
  row: usize,
  end: usize,
  window: usize,
  below: v128,
  start: v128,
  scale: v128,
  runBytes: usize,
  kind: i32,
  subtracting: bool,
): v128 {
  let high0 = start;
  let high1 = start;
  let high2 = start;
  let high3 = start;
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let upward0 = low0;
  let upward1 = low0;
  let upward2 = low0;
  let upward3 = low0;
  const staysExact = row + (kind == SQUARE ? runBytes >> 1 : runBytes) >= end;
  while (row < end) {
    const runEnd = min(row + runBytes, end);
    do {
      const x = v128.load64_splat(row);
      const y0 = v128.load(window);
      const y1 = v128.load(window, 16);
      const y2 = v128.load(window, 32);
      const y3 = v128.load(window, 48);
      low0 = lowSum(low0, x, y0, high0);
      high0 = fma(x, y0, high0);
      low1 = lowSum(low1, x, y1, high1);
      high1 = fma(x, y1, high1);
      low2 = lowSum(low2, x, y2, high2);
      high2 = fma(x, y2, high2);
      low3 = lowSum(low3, x, y3, high3);
      high3 = fma(x, y3, high3);
      row += 8;
      window += kind == TABLE ? 64 : -8;
    } while (row < runEnd);
    if (staysExact) break;
    upward0 = addHigh(upward0, f64x2.add(high0, low0), start, scale);
    low0 = lowRest(high0, low0);
    high0 = start;
    upward1 = addHigh(upward1, f64x2.add(high1, low1), start, scale);
    low1 = lowRest(high1, low1);
    high1 = start;
    upward2 = addHigh(upward2, f64x2.add(high2, low2), start, scale);
    low2 = lowRest(high2, low2);
    high2 = start;
    upward3 = addHigh(upward3, f64x2.add(high3, low3), start, scale);
    low3 = lowRest(high3, low3);
    high3 = start;
  }
  below = finishPair(d, 0, high0, low0, upward0, below, start, scale, kind, end, subtracting);
  below = finishPair(d, 1, high1, low1, upward1, below, start, scale, kind, end, subtracting);
  below = finishPair(d, 2, high2, low2, upward2, below, start, scale, kind, end, subtracting);
  return finishPair(d, 3, high3, low3, upward3, below, start, scale, kind, end, subtracting);
}

function columns(
  d: usize,
  a: usize,
  an: i32,
  b: usize,
  bn: i32,
  k: i32,
  to: i32,
  width: i32,
  kind: i32,
  subtracting: bool,
): void {
  const start = highStart(width);
  const scale = powerOfTwo(-width);
  const runBytes = (8 << (53 - width)) - 8;
  let below = f64x2.splat(0);
  do {
    const row = max(k - bn + 1, 0);
    const end = a + 8 * (kind == SQUARE ? k >> 1 : min(an, k + COLUMN_BLOCK));
    below = block(
      d,
      a + 8 * row,
      end,
      b + 8 * (k - row),
      below,
      start,
      scale,
      runBytes,
      kind,
      subtracting,
    );
    d += 8 * COLUMN_BLOCK;
    k += COLUMN_BLOCK;
  } while (k < to);
}

export function mulFused(
  d: usize,
  a: usize,
  an: i32,
  b: usize,
  bn: i32,
  from: i32,
  to: i32,
  subtracting: bool,
  width: i32,
): void {
  columns(d, a, an, b, bn, from, to, width, PRODUCT, subtracting);
}

export function sqrFused(d: usize, a: usize, n: i32, width: i32): void {
  columns(d, a, n, a, n, 0, 2 * n, width, SQUARE, false);
}

export function addRowsFused(
  d: usize,
  n: i32,
  a: usize,
  rows: i32,
  table: usize,
  width: i32,
): void {
  const start = highStart(width);
  const scale = powerOfTwo(-width);
  const last = d + 8 * n;
  const runBytes = (8 << (53 - width)) - 8;
  let below = f64x2.splat(0);
  do {
    below = block(d, a, a + 8 * rows, table, below, start, scale, runBytes, TABLE, false);
    d += 8 * COLUMN_BLOCK;
    table += 8 * COLUMN_BLOCK * rows;
  } while (d < last);
  v128.store(d, f64x2.add(v128.load(d), f64x2.shuffle(below, f64x2.splat(0), 1, 2)));
}
