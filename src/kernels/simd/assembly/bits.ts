import { address, setWord, word } from "./memory";

/** All ones if bit `index` of the table is set. */
function outputFor(table: i32, index: i32): v128 {
  return i32x4.splat(-((table >> index) & 1));
}

export function combineBits(d: i32, a: i32, b: i32, n: i32, table: i32): void {
  const neither = outputFor(table, 3);
  const onlyB = outputFor(table, 2);
  const onlyA = outputFor(table, 1);
  const both = outputFor(table, 0);
  for (let i = 0; i < n; i += 4) {
    const y = v128.load(address(b + i));
    const ifSet = v128.bitselect(both, onlyA, y);
    const ifClear = v128.bitselect(onlyB, neither, y);
    const result = v128.bitselect(ifSet, ifClear, v128.load(address(a + i)));
    const to = address(d + i);
    if (n - i >= 4) {
      v128.store(to, result);
    } else {
      setWord(to, 0, i32x4.extract_lane(result, 0));
      if (n - i > 1) setWord(to, 1, i32x4.extract_lane(result, 1));
      if (n - i > 2) setWord(to, 2, i32x4.extract_lane(result, 2));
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
