// Montgomery multiplication for small moduli, on digits narrow enough that carries can wait: a
// column sums 2 * count products below 2^58, which fits a u64 for up to 31 digits.

import { SMALL_WIDTH } from "../../../constants";
import { FUSED } from "../limbs/doubles";
import { fillFusedRedc, redcFused } from "./fused-eight-words";
import { address, setWord, word, zero } from "../memory";
import {
  COUNT,
  MASK,
  WORDS,
  mulUnrolled,
  packUnrolled,
  sqrUnrolled,
  unpackUnrolled,
  wipeUnrolled,
} from "./small-unrolled";

export function smallCount(n: i32): i32 {
  const count = ((32 * n + 1) / (2 * SMALL_WIDTH)) * 2 + 2;
  return n <= WORDS && count >= COUNT - 1 ? COUNT : count;
}

export function smallPack(d: i32, count: i32, a: i32, n: i32, shift: i32): void {
  let pending: u64 = 0;
  let pendingBits = shift;
  for (let k = 0, i = 0; k < count; k++) {
    if (pendingBits < SMALL_WIDTH) {
      if (i < n) pending |= word(address(a), i++) << pendingBits;
      pendingBits += 32;
    }
    setWord(address(d), k, pending & MASK);
    pending >>= SMALL_WIDTH;
    pendingBits -= SMALL_WIDTH;
  }
}

export function smallUnpack(d: i32, n: i32, a: i32, m: i32, count: i32): void {
  const av = address(a);
  const mv = address(m);
  let borrow: i64 = 0;
  for (let k = 0; k < count; k++) borrow = ((word(av, k) - word(mv, k) + borrow) as i64) >> 63;
  const subtracted = ~borrow as u64;

  let pending: i64 = 0;
  let pendingBits = 0;
  for (let k = 0, i = 0; i < n; k++) {
    pending += (word(av, k) - (word(mv, k) & subtracted)) << pendingBits;
    pendingBits += SMALL_WIDTH;
    if (pendingBits >= 32) {
      setWord(address(d), i++, pending);
      pending >>= 32;
      pendingBits -= 32;
    }
  }
}

// The loop keeps a column's sum beside the digits of b and m, so that one pointer reaches all
// three.
const B_DIGIT = 8;
const M_DIGIT = 12;
const COLUMN_BYTES = 16;

/**
 * Two digits of a to a pass, for an even count. Each pass clears two columns and shifts the rest
 * down.
 */
function mulLooped(a: usize, b: usize, m: usize, count: i32, work: usize): void {
  const last = work + (count - 1) * COLUMN_BYTES;
  for (let k = 0, at = work; k < count; k++, at += COLUMN_BYTES) {
    store<u64>(at, 0);
    store<u32>(at, word(b, k) as u32, B_DIGIT);
    store<u32>(at, word(m, k) as u32, M_DIGIT);
  }
  v128.store(last, i32x4.splat(0), COLUMN_BYTES);

  let carry: u64 = 0;
  for (let i = 0; i < count; i += 2) {
    const a0 = word(a, i);
    const a1 = word(a, i + 1);
    const first = load<u64>(work) + carry + a0 * word(b, 0);
    const q0 = (first * word(m, count)) & MASK;
    const second =
      load<u64>(work, COLUMN_BYTES) +
      (a0 * word(b, 1) + a1 * word(b, 0)) +
      (q0 * word(m, 1) + ((first + q0 * word(m, 0)) >> SMALL_WIDTH));
    const q1 = (second * word(m, count)) & MASK;
    carry = (second + q1 * word(m, 0)) >> SMALL_WIDTH;
    let at = work;
    do {
      const b1 = load<u32>(at, COLUMN_BYTES + B_DIGIT) as u64;
      const b2 = load<u32>(at, 2 * COLUMN_BYTES + B_DIGIT) as u64;
      const m1 = load<u32>(at, COLUMN_BYTES + M_DIGIT) as u64;
      const m2 = load<u32>(at, 2 * COLUMN_BYTES + M_DIGIT) as u64;
      store<u64>(at, load<u64>(at, 2 * COLUMN_BYTES) + a0 * b2 + a1 * b1 + q0 * m2 + q1 * m1);
      at += COLUMN_BYTES;
    } while (at < last);
  }

  for (let k = 0, at = work; k < count; k++, at += COLUMN_BYTES) {
    carry += load<u64>(at);
    setWord(a, k, carry & MASK);
    carry >>= SMALL_WIDTH;
  }
}

export function smallMul(a: i32, b: i32, m: i32, count: i32, work: i32, times: i32): void {
  const av = address(a);
  do {
    if (count != COUNT) mulLooped(av, address(b), address(m), count, address(work));
    else if (a == b) sqrUnrolled(av, address(m), address(work));
    else mulUnrolled(av, address(b), address(m), address(work));
  } while (--times > 0);
}

export function smallRedcFill(table: i32, m: i32, n: i32, inverse: i32): void {
  const count = smallCount(n);
  zero(table, 7 * count + 5);
  if (FUSED && n == WORDS) {
    fillFusedRedc(address(table), address(m), address(inverse));
  } else {
    smallPack(table, count, m, n, 0);
    setWord(address(table), count, -word(address(inverse), 0));
  }
}

export function smallRedc(d: i32, a: i32, an: i32, b: i32, bn: i32, m: i32, n: i32): void {
  if (FUSED && n == WORDS) {
    redcFused(address(d), address(a), an, address(b), bn, address(m));
    return;
  }
  if (!FUSED && an == WORDS && bn == WORDS && n == WORDS) {
    const x = address(m + COUNT + 1);
    const y = x + 4 * COUNT;
    packUnrolled(x, address(a), COUNT * SMALL_WIDTH - 32 * WORDS);
    packUnrolled(y, address(b), 0);
    mulUnrolled(x, y, address(m), y + 4 * COUNT);
    unpackUnrolled(address(d), x, address(m));
    wipeUnrolled(x);
    return;
  }
  const count = smallCount(n);
  const x = m + count + 1;
  const y = x + count;
  smallPack(x, count, a, an, count * SMALL_WIDTH - 32 * n);
  smallPack(y, count, b, bn, 0);
  smallMul(x, y, m, count, y + count, 1);
  smallUnpack(d, n, x, m, count);
  zero(x, 6 * count + 4);
}
