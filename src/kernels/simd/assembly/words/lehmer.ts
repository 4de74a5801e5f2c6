import { address, setWord, word } from "../memory";

/** Two entries times a word each, and a carry, then fit an i64. */
const ENTRY_LIMIT: u64 = 1 << 30;

/** The 64 bits of v that start `shift` bits below the top of its n words; all of it if n <= 2. */
function leadingBits(v: usize, n: i32, shift: u64): u64 {
  if (n == 1) return word(v, 0);
  const top = load<u64>(v + address(n - 2));
  return n == 2 ? top : (top << shift) | ((word(v, n - 3) << shift) >> 32);
}

/** As in kernels/symbol.ts, with no branch, so that it runs while the next division does. */
function nextSymbol(state: u32, q: u32): u32 {
  const x = (state >> 2) & 3;
  const y = state & 3;
  const r = (x - q * y) & 3;
  const odd = y << 1;
  const change = y & ((odd & r & (r << 1)) | (~odd & (q ^ (x & (q << 1))))) & 2;
  return ((state & 16) ^ (change << 3)) | (y << 2) | r;
}

export function lehmerMatrix(matrix: i32, a: i32, b: i32, n: i32): i32 {
  const shift = clz<u32>(word(address(a), n - 1) as u32) as u64;
  let x = leadingBits(address(a), n, shift);
  let y = leadingBits(address(b), n, shift);
  let u0: u64 = 1;
  let v0: u64 = 0;
  let u1: u64 = 0;
  let v1: u64 = 1;
  let steps = 0;
  const out = address(matrix);
  let symbol = word(out, 4) as u32;
  while (y != 0) {
    const q = x / y;
    const r = x - q * y;
    const u2 = u0 + q * u1;
    const v2 = v0 + q * v1;
    if (v2 >= ENTRY_LIMIT) break;
    // Jebelean's condition: the bits left out cannot have changed this quotient.
    if (n > 2 && (r <= v2 || y - r <= v1 + v2)) break;
    if (symbol != 0) symbol = nextSymbol(symbol, q as u32);
    x = y;
    y = r;
    u0 = u1;
    v0 = v1;
    u1 = u2;
    v1 = v2;
    steps++;
  }
  setWord(out, 0, u0);
  setWord(out, 1, v0);
  setWord(out, 2, u1);
  setWord(out, 3, v1);
  setWord(out, 4, symbol);
  return steps;
}

export function transformPair(a: i32, b: i32, n: i32, aa: i32, ab: i32, ba: i32, bb: i32): void {
  let av = address(a);
  let bv = address(b);
  const end = av + address(n);
  let aCarry: i64 = 0;
  let bCarry: i64 = 0;
  do {
    const x = word(av, 0) as i64;
    const y = word(bv, 0) as i64;
    aCarry += x * aa + y * ab;
    setWord(av, 0, aCarry);
    bCarry += x * ba + y * bb;
    setWord(bv, 0, bCarry);
    aCarry >>= 32;
    bCarry >>= 32;
    av += 4;
    bv += 4;
  } while (av < end);
}
