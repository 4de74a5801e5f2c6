import { DECREMENT_A, DECREMENT_B, INCREMENT_RESULT } from "../../../bit-table";
import { address, setWord, word } from "../memory";

/** All ones if bit `index` of the table is set. */
function outputFor(table: i32, index: i32): v128 {
  return i32x4.splat(-((table >> index) & 1));
}

/** Words [i, i + 4) of a[0, n), extended with zeros. */
function fourWords(a: i32, n: i32, i: i32): v128 {
  const present = i32x4.gt_s(i32x4.splat(n - i), i32x4(0, 1, 2, 3));
  return v128.and(v128.load(address(a + min(n, i))), present);
}

function combined(x: v128, y: v128, table: i32): v128 {
  const ifSet = v128.bitselect(outputFor(table, 0), outputFor(table, 1), y);
  const ifClear = v128.bitselect(outputFor(table, 2), outputFor(table, 3), y);
  return v128.bitselect(ifSet, ifClear, x);
}

export function combineBits(d: i32, dn: i32, a: i32, an: i32, b: i32, bn: i32, table: i32): void {
  const outputs = table & 15;
  let i = 0;
  // A borrow or a carry seldom passes the first word.
  for (; table > 15; i++) {
    if (i == dn) return;
    const x = (i < an ? load<i32>(address(a + i)) : 0) - (((table & DECREMENT_A) != 0) as i32);
    const y = (i < bn ? load<i32>(address(b + i)) : 0) - (((table & DECREMENT_B) != 0) as i32);
    const bits = i32x4.extract_lane(combined(i32x4.splat(x), i32x4.splat(y), outputs), 0);
    store<i32>(address(d + i), bits + (((table & INCREMENT_RESULT) != 0) as i32));
    table &=
      select(DECREMENT_A, 0, x == -1) |
      select(DECREMENT_B, 0, y == -1) |
      select(INCREMENT_RESULT, 0, bits == -1);
  }
  const whole = min(dn, min(an, bn)) - 4;
  if (i <= whole) {
    do {
      v128.store(
        address(d + i),
        combined(v128.load(address(a + i)), v128.load(address(b + i)), outputs),
      );
      i += 4;
    } while (i <= whole);
  }
  for (; i < dn; i += 4) {
    const result = combined(fourWords(a, an, i), fourWords(b, bn, i), outputs);
    const to = address(d + i);
    if (dn - i >= 4) {
      v128.store(to, result);
    } else {
      setWord(to, 0, i32x4.extract_lane(result, 0));
      if (dn - i > 1) setWord(to, 1, i32x4.extract_lane(result, 1));
      if (dn - i > 2) setWord(to, 2, i32x4.extract_lane(result, 2));
    }
  }
}

export function countBits(a: i32, n: i32): i32 {
  let count: u64 = n & 1 ? popcnt(word(address(a), n - 1)) : 0;
  for (let i = 0; i + 1 < n; i += 2) count += popcnt(load<u64>(address(a + i)));
  return count as i32;
}

export function differingLength(a: i32, b: i32, n: i32): i32 {
  while (
    n >= 4 &&
    !v128.any_true(v128.xor(v128.load(address(a + n - 4)), v128.load(address(b + n - 4))))
  )
    n -= 4;
  while (n > 0 && word(address(a), n - 1) == word(address(b), n - 1)) n--;
  return n;
}
