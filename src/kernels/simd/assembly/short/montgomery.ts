// What goes with the generated Montgomery products, which scripts/build/short writes: their table, and sums.
//
// A table of limbs is m's limbs, those of -1/m, and a double near 1/m in units of the top limb. Limbs are signed,
// except for m's top one. A table of digits is m's digits, a word of -1/m, and a zero word.

import { FUSED_WIDTH, LEAST_IN_LIMBS, SMALL_WIDTH } from "../../../constants";
import { FUSED } from "../limbs/doubles";
import { address, copy, setWord, word, zero } from "../memory";
import { mulAddWord } from "../words/multiply";
import { LONGEST_MONTGOMERY, montgomery } from "./generated";

const BASE: f64 = 281474976710656;
const DIGIT_MASK: u64 = (1 << SMALL_WIDTH) - 1;

function takesLimbs(n: i32): bool {
  return FUSED && n >= LEAST_IN_LIMBS;
}

/** How many limbs or digits serve a modulus of n words. The longest kernel serves twice as many lengths. */
function countFor(n: i32): i32 {
  if (takesLimbs(n)) return 2 * (((n > LONGEST_MONTGOMERY - 6 ? LONGEST_MONTGOMERY : n) + 2) / 3);
  return (32 * (n + (n & 1)) + 4 + SMALL_WIDTH - 1) / SMALL_WIDTH;
}

export function smallCount(n: i32): i32 {
  return n > LONGEST_MONTGOMERY ? 0 : countFor(n);
}

/** -1/w mod 2^32. Each of Newton's steps doubles the correct bits, from three. */
function negatedInverse(w: u32): u32 {
  let inverse = w;
  for (let i = 0; i < 4; i++) inverse *= 2 - w * inverse;
  return -inverse;
}

/** Turns words into `count` signed limbs, in place. A limb that counts as negative gives the next one more. */
function toLimbs(v: usize, count: i32): void {
  for (let i = count - 1; i >= 0; i--) {
    const limb = (load<i64>(v + 6 * i) << (64 - FUSED_WIDTH)) >> (64 - FUSED_WIDTH);
    store<f64>(v + 8 * i, (limb + (i == 0 ? 0 : load<u8>(v + 6 * i - 1) >> 7)) as f64);
  }
}

function fillLimbs(table: i32, m: i32, n: i32, count: i32): void {
  const words = 3 * (count >> 1);
  const inverse = table + 2 * count;
  zero(table, 4 * count);
  copy(table, m, n);
  // Each word of -1/m clears a word of 1 + m * (-1/m), and takes its place.
  const factor = negatedInverse(load<u32>(address(m)));
  store<u32>(address(inverse), 1);
  for (let i = 0; i < words; i++) {
    const next = load<u32>(address(inverse + i)) * factor;
    mulAddWord(inverse + i, table, words - i, next);
    store<u32>(address(inverse + i), next);
  }
  toLimbs(address(inverse), count);

  const limbs = address(table);
  const wrapped = load<i8>(limbs + 6 * count - 1) < 0;
  toLimbs(limbs, count);
  const top = limbs + 8 * (count - 1);
  store<f64>(top, load<f64>(top) + select<f64>(BASE, 0, wrapped));
  let size: f64 = 0;
  for (let at = limbs; at <= top; at += 8) size = size / BASE + load<f64>(at);
  store<f64>(address(table + 4 * count), 1 / size);
}

function fillDigits(table: usize, m: usize, n: i32, count: i32): void {
  for (let k = 0, at = 0; k < count; k++, at += SMALL_WIDTH) {
    const i = at >> 5;
    const pair = (i < n ? word(m, i) : 0) | (i + 1 < n ? word(m, i + 1) << 32 : 0);
    setWord(table, k, (pair >> (at & 31)) & DIGIT_MASK);
  }
  setWord(table, count, negatedInverse(load<u32>(m)));
  setWord(table, count + 1, 0);
}

export function smallFill(table: i32, m: i32, n: i32): void {
  if (takesLimbs(n)) fillLimbs(table, m, n, countFor(n));
  else fillDigits(address(table), address(m), n, countFor(n));
}

export function smallRedc(
  d: i32,
  a: i32,
  an: i32,
  b: i32,
  bn: i32,
  table: i32,
  n: i32,
  forms: i32,
): i32 {
  return montgomery(address(d), address(a), an, address(b), bn, address(table), n, forms);
}

/** The kernel refuses only a product of well over m * R, and a ring makes none. */
export function smallMul(a: i32, b: i32, table: i32, n: i32, times: i32): void {
  do montgomery(address(a), address(a), 0, address(b), 0, address(table), n, 0);
  while (--times > 0);
}

/** Every limb but the top one hands on its nearest multiple of the base, which is at most one base. */
export function smallAdd(a: i32, b: i32, n: i32): void {
  const count = countFor(n);
  if (takesLimbs(n)) {
    let carry: f64 = 0;
    for (let i = 0; i < count; i++) {
      const sum = load<f64>(address(a + 2 * i)) + load<f64>(address(b + 2 * i));
      const next = i == count - 1 ? 0 : nearest(sum / BASE);
      store<f64>(address(a + 2 * i), sum - next * BASE + carry);
      carry = next;
    }
  } else {
    let carry: u64 = 0;
    for (let i = 0; i < count; i++) {
      carry += word(address(a), i) + word(address(b), i);
      setWord(address(a), i, carry & DIGIT_MASK);
      carry >>= SMALL_WIDTH;
    }
  }
}
