// Montgomery products on unsigned digits so narrow that a whole column of products fits an i64.
// assembly/short/montgomery.ts lays out the table.

import { either, given, int, list, masked, range, write } from "./exact.js";

const WIDTH = 29;
const DIGIT = range(0n, 2n ** BigInt(WIDTH) - 1n);

/** -1 if x is below y, and otherwise 0. */
const isBelow = (x, y) =>
  x.reduce((borrow, _, i) => int.above(int.add(int.sub(x[i], y[i]), borrow), 63), int.of(0n));

/** (t + qm) / R for t = ab and R = 2^(29 * count), where m has up to 2 * pairs words. It is below t / R + m. */
export function montgomery(pairs) {
  // With four bits to spare, a product of two numbers below 4m is below 2m.
  const count = Math.ceil((64 * pairs + 4) / WIDTH);
  const load = (a) => list(count, (i) => given(`load<u32>(${a}, ${4 * i}) as i64`, DIGIT));
  const m = load("table");

  /** The digits of a * 2^(32 * gap + shift). Where a has no word, the table's zero is read. */
  const fromWords = (a, an, gap, shift) => {
    const none = given(`table + ${4 * count + 4}`);
    const wordAt = (i) => `select(${a} + 4 * (${i}), ${none}, ((${i}) as u32) < (${an} as u32))`;
    const words = list(2 * pairs, (i) => given(`load<u32>(${wordAt(`${i} - ${gap}`)}) as i64`));
    return list(count, (j) => {
      const [i, bit] = [(WIDTH * j - shift) >> 5, (WIDTH * j - shift) & 31];
      const above = bit + WIDTH > 32 && words[i + 1] ? `${words[i + 1]} << ${32 - bit}` : 0;
      return int.low(`((${words[i] ?? 0} as i64) >> ${bit}) | (${above})`, WIDTH);
    });
  };
  const loadWords = () => {
    const y = fromWords("b", "bn", 0, 0);
    write(`if (!${isBelow(y, m)}) return 0;`);
    // Words have a lesser radix, 2^32n, and a makes up the difference.
    return [...fromWords("a", "an", "(n & 1)", WIDTH * count - 64 * pairs), ...y];
  };

  const column = (k, term) => list(count, (i) => k - i >= 0 && k - i < count && term(i, k - i));
  const sum = (terms) => terms.filter(Boolean).reduce(int.add);
  const columns = (term) => list(2 * count - 1, (k) => sum(column(k, term)));
  const product = () => {
    const both = either("forms & FROM_WORDS", loadWords, () => [...load("a"), ...load("b")]);
    return columns((i, j) => int.mul(both[i], both[count + j]));
  };
  const square = (x = load("a"), twice = x.map((digit) => int.add(digit, digit))) =>
    columns((i, j) => i <= j && int.mul(x[i], i === j ? x[j] : twice[j]));
  const t = either("(a == b) & !(forms & FROM_WORDS)", square, product);

  // A low column chooses the digit of q that clears it. A high one gives a digit of the result.
  const inverse = given(`load<u32>(table, ${4 * count}) as i64`);
  const [q, r] = [[], []];
  for (let k = 0, carry = int.of(0n); k < 2 * count; k++) {
    const total = sum([t[k], ...column(k, (i, j) => q[i] && int.mul(q[i], m[j])), carry]);
    if (k < count) q.push(int.low(`${total} * ${inverse}`, WIDTH));
    else r.push(int.low(total, WIDTH));
    carry = int.above(k < count ? int.add(total, int.mul(q[k], m[0])) : total, WIDTH);
  }

  write("if (forms & TO_WORDS) {");
  const subtracting = given(`~${isBelow(r, m)}`);
  for (let i = 0, j = 0, pending = int.of(0n); i < 2 * pairs; i++) {
    for (; WIDTH * j < 32 * (i + 1); j++) {
      const digit = int.sub(r[j], masked(m[j], subtracting));
      pending = int.add(pending, int.mul(digit, int.of(2n ** BigInt(WIDTH * j - 32 * i))));
    }
    write(`if (${i < 2 * pairs - 1} || n > ${i}) store<u32>(d, ${pending} as u32, ${4 * i});`);
    pending = int.above(pending, 32);
  }
  write("} else {");
  r.forEach((digit, i) => write(`store<u32>(d, ${digit} as u32, ${4 * i});`));
  write("} return 1;");
}
