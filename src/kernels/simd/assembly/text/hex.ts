// Hexadecimal, two words to a vector of sixteen characters.

import { address } from "../memory";

/** The value of sixteen characters, the highest first. A lane of `digits` is the value of one. */
function joinNibbles(digits: v128): u64 {
  const pairs = v128.or(i16x8.shl(digits, 4), i16x8.shr_u(digits, 8));
  const reversed = i8x16.shuffle(pairs, pairs, 14, 12, 10, 8, 6, 4, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return i64x2.extract_lane(reversed, 0);
}

export function scanHex(d: i32, n: i32, characters: i32): i32 {
  let valid = i8x16.splat(-1);
  for (let left = n, at = address(characters); left > 0; left -= 2, at += 16) {
    // A last single word is read twice over.
    const text = left == 1 ? v128.load64_splat(at) : v128.load(at);
    const decimal = i8x16.sub(text, i8x16.splat(0x30));
    const letter = i8x16.sub(v128.or(text, i8x16.splat(0x20)), i8x16.splat(0x61));
    const isDecimal = i8x16.le_u(decimal, i8x16.splat(9));
    valid = v128.and(valid, v128.or(isDecimal, i8x16.le_u(letter, i8x16.splat(5))));
    const value = joinNibbles(
      v128.bitselect(decimal, i8x16.add(letter, i8x16.splat(10)), isDecimal),
    );
    if (left == 1) store<u32>(address(d), value as u32);
    else store<u64>(address(d + left - 2), value);
  }
  return i8x16.all_true(valid) ? 1 : 0;
}

export function spellHex(characters: i32, a: i32, n: i32): void {
  const alphabet = i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102);
  for (let left = n, at = address(characters); left > 0; left -= 2, at += 16) {
    const low = left == 1 ? v128.load32_splat(address(a)) : v128.load64_zero(address(a + left - 2));
    const high = i8x16.shr_u(low, 4);
    const nibbles = i8x16.shuffle(
      high,
      low,
      7,
      23,
      6,
      22,
      5,
      21,
      4,
      20,
      3,
      19,
      2,
      18,
      1,
      17,
      0,
      16,
    );
    const text = i8x16.swizzle(alphabet, v128.and(nibbles, i8x16.splat(15)));
    if (left == 1) v128.store64_lane(at, text, 0);
    else v128.store(at, text);
  }
}
