import { address, copy, setWord, word } from "../memory";

/** Four words of (the vector at v) >> bits, for 0 < bits < 32. Reads five. */
function funnel(v: usize, bits: i32): v128 {
  return v128.or(i32x4.shr_u(v128.load(v), bits), i32x4.shl(v128.load(v, 4), 32 - bits));
}

export function shiftLeft(d: i32, a: i32, n: i32, bits: i32): i32 {
  if (bits == 0 || n == 0) {
    copy(d, a, n);
    return 0;
  }
  const dv = address(d);
  const av = address(a);
  const out = word(av, n - 1) >> (32 - bits);
  let i = n;
  for (; i > 4; i -= 4) v128.store(dv + address(i - 4), funnel(av + address(i - 5), 32 - bits));
  for (i--; i > 0; i--) setWord(dv, i, load<u64>(av + address(i - 1)) >> (32 - bits));
  setWord(dv, 0, word(av, 0) << bits);
  return out as i32;
}

export function shiftRight(d: i32, a: i32, n: i32, bits: i32): void {
  if (bits == 0 || n == 0) {
    copy(d, a, n);
    return;
  }
  const dv = address(d);
  const av = address(a);
  let i = 0;
  for (; i + 4 < n; i += 4) v128.store(dv + address(i), funnel(av + address(i), bits));
  for (; i + 1 < n; i++) setWord(dv, i, load<u64>(av + address(i)) >> bits);
  setWord(dv, i, word(av, i) >> bits);
}
