import { add, subtract } from "./add";
import { address, setWord, word } from "../memory";

/** Past this length, a sum that need not hide its operands is faster for looking at them. */
const ALWAYS_BRANCH_FREE_WORDS = 18;

export function isBelow(a: i32, an: i32, m: i32, n: i32): bool {
  if (an != n) return an < n;
  let i = n - 1;
  while (i > 0 && word(address(a), i) == word(address(m), i)) i--;
  return word(address(a), i) < word(address(m), i);
}

/** d[0, n) = a + b or a - b, where either may be shorter. Returns the carry, or minus the borrow. */
function extended(d: i32, a: i32, an: i32, b: i32, bn: i32, n: i32, subtracting: i32): i32 {
  let carry: i64 = 0;
  for (let i = 0; i < n; i++) {
    const y = i < bn ? word(address(b), i) : 0;
    carry += (i < an ? word(address(a), i) : 0) + (subtracting ? -y : y);
    setWord(address(d), i, carry);
    carry >>= 32;
  }
  return carry as i32;
}

/**
 * d[0, n) = a + y or a - y, where y is the bits of b that `kept` has, with no branch on a word. Returns twice the
 * carry or minus twice the borrow, plus 1 if it is `comparing` and d is at least m.
 */
function branchFreeSum(
  d: usize,
  a: usize,
  b: usize,
  kept: i64,
  m: usize,
  n: i32,
  subtracting: i32,
  comparing: bool,
): i32 {
  // Subtracting is adding the complement and one.
  const flip = -(subtracting as i64);
  let carry = subtracting as u64;
  let atLeast = 1;
  let i = address(n & 1);
  if (n & 1) {
    const sum = word(a, 0) + (((word(b, 0) & kept) ^ flip) as u32) + carry;
    atLeast = ((sum as u32) >= load<u32>(m)) as i32;
    setWord(d, 0, sum);
    carry = sum >> 32;
  }
  for (; i < address(n); i += 8) {
    const x = load<u64>(a + i);
    const partial = x + ((load<u64>(b + i) & kept) ^ flip);
    const sum = partial + carry;
    carry = select(carry, (partial < x) as u64, partial == -1);
    const modulus = load<u64>(m + i);
    atLeast = select(atLeast, (sum > modulus) as i32, sum == modulus);
    store<u64>(d + i, sum);
  }
  return 2 * ((carry as i32) - subtracting) + (comparing ? atLeast : 0);
}

/** Whether a is so short, or has so small a top word, that it is below 2m. Every residue is. */
function isNear(a: i32, an: i32, m: i32, n: i32): bool {
  return an < n || (an == n && word(address(a), n - 1) <= word(address(m), n - 1));
}

export function addModulo(
  d: i32,
  a: i32,
  an: i32,
  b: i32,
  bn: i32,
  m: i32,
  n: i32,
  subtracting: i32,
  secret: i32,
): i32 {
  if (!isNear(a, an, m, n) || !isNear(b, bn, m, n)) return 0;
  const branchFree = secret != 0 || n <= ALWAYS_BRANCH_FREE_WORDS;
  // What d has lost, in units of 2^(32n).
  let excess = 0;
  let kept: i64 = -1;
  if (an < n || (branchFree && bn < n)) {
    excess = extended(d, a, an, b, bn, n, subtracting);
    // The first branch-free sum then only compares.
    a = b = d;
    kept = 0;
  } else if (!branchFree) {
    excess = subtracting ? -subtract(d, a, n, b, bn) : add(d, a, n, b, bn);
  }
  if (branchFree) {
    const dv = address(d);
    const mv = address(m);
    // A difference takes m if it borrowed, and a sum loses m if it reached it. Constant flags compile away.
    let second: i32;
    if (subtracting) {
      excess += branchFreeSum(dv, address(a), address(b), kept, mv, n, 1, false) >> 1;
      second = 2 * excess + branchFreeSum(dv, dv, mv, excess, mv, n, 0, true);
    } else {
      const first = 2 * excess + branchFreeSum(dv, address(a), address(b), kept, mv, n, 0, true);
      second = (first & -2) + branchFreeSum(dv, dv, mv, -first >> 31, mv, n, 1, true);
    }
    if (second == 0) return 1;
    excess = second >> 1;
  }
  // After branch-free sums, only an operand that was no residue leaves anything to do.
  while (excess != 0 || !isBelow(d, n, m, n))
    excess += excess < 0 ? add(d, d, n, m, n) : -subtract(d, d, n, m, n);
  return 1;
}
