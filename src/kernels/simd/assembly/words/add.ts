import { address, copy, setWord, word } from "../memory";

/** Up to this many words past the shorter operand are not worth a branch on the carry. */
const SHORT_REST = 3;

/**
 * Adds or subtracts four words at a time, giving each lane the carry that its neighbour made by
 * itself. A carry that would ripple further is rare, and leaves the rest to the scalar loop.
 */
function propagate(d: i32, a: i32, an: i32, b: i32, bn: i32, adding: bool): i32 {
  const dv = address(d);
  const av = address(a);
  const bv = address(b);
  const vectorBytes = address(bn & ~3);
  let carries = i32x4.splat(0);
  let done: usize = 0;
  while (done < vectorBytes) {
    const x = v128.load(av + done);
    const y = v128.load(bv + done);
    const partial = adding ? i32x4.add(x, y) : i32x4.sub(x, y);
    const noCarry = adding ? i32x4.ge_u(partial, x) : i32x4.ge_u(x, y);
    const carriesOut = v128.not(noCarry);
    const carriesIn = i32x4.shuffle(carries, carriesOut, 3, 4, 5, 6);
    const total = adding ? i32x4.sub(partial, carriesIn) : i32x4.add(partial, carriesIn);
    const ripples = v128.and(carriesIn, i32x4.eq(adding ? total : partial, i32x4.splat(0)));
    if (v128.any_true(ripples)) break;
    v128.store(dv + done, total);
    carries = carriesOut;
    done += 16;
    if (done == address(an)) return i32x4.extract_lane(carries, 3) & 1;
  }

  let carry = (i32x4.extract_lane(carries, 3) & 1) as u64;
  let i = (done >> 2) as i32;
  for (; i < bn; i++) {
    const total = adding ? word(av, i) + word(bv, i) + carry : word(av, i) - word(bv, i) - carry;
    setWord(dv, i, total);
    carry = total >> (adding ? 32 : 63);
  }
  for (; i < an; i++) {
    // A long rest that nothing is carried into is only copied.
    if (an - i > SHORT_REST && carry == 0) {
      if (d != a) copy(d + i, a + i, an - i);
      break;
    }
    const total = adding ? word(av, i) + carry : word(av, i) - carry;
    setWord(dv, i, total);
    carry = total >> (adding ? 32 : 63);
  }
  return carry as i32;
}

export function add(d: i32, a: i32, an: i32, b: i32, bn: i32): i32 {
  return propagate(d, a, an, b, bn, true);
}

export function subtract(d: i32, a: i32, an: i32, b: i32, bn: i32): i32 {
  return propagate(d, a, an, b, bn, false);
}

function trimmed(a: i32, n: i32): i32 {
  for (; n > 0; n--) if (load<u32>(address(a + n - 1)) != 0) break;
  return n;
}

export function addOrSubtract(d: i32, a: i32, an: i32, b: i32, bn: i32, subtracting: i32): i32 {
  let n = max(an, bn);
  if (!subtracting) {
    const carry = propagate(d, select(b, a, an < bn), n, select(a, b, an < bn), min(an, bn), true);
    setWord(address(d), n, carry);
    return 2 * trimmed(d, n + carry);
  }
  // The highest word in which they differ shows the larger, and the difference ends there.
  for (; n > 0; n--) {
    const x: u32 = n > an ? 0 : load<u32>(address(a + n - 1));
    const y: u32 = n > bn ? 0 : load<u32>(address(b + n - 1));
    if (x == y) continue;
    const negative = x < y;
    const shorter = min(select(an, bn, negative), n);
    propagate(d, select(b, a, negative), n, select(a, b, negative), shorter, false);
    return 2 * trimmed(d, n) + (negative as i32);
  }
  return 0;
}
