// Montgomery products without fused multiply-add, on unsigned digits so narrow that a whole column of products
// fits an i64. assembly/short/montgomery.ts lays out the table.

import { define, either, given, int, list, masked, range, write } from "./exact.js";

const WIDTH = 29;
const DIGIT = range(0n, 2n ** BigInt(WIDTH) - 1n);

/** The digits for 2 * pairs words. With four bits to spare, a product of two numbers below 4m is below 2m. */
export const digitCount = (pairs) => Math.ceil((64 * pairs + 4) / WIDTH);

const loadDigits = (address, count) =>
  list(count, (i) => given(`load<u32>(${address}, ${4 * i}) as i64`, DIGIT));

/** -1 if x is below y, and otherwise 0. */
const isBelow = (x, y) =>
  x.reduce((borrow, _, i) => int.above(int.add(int.sub(x[i], y[i]), borrow), 63), int.of(0n));

/** (t + qm) / R for t = ab and R = 2^(29 * count), a column at a time. It is below t / R + m. */
export const montgomery = (pairs, parameters) =>
  define(`montgomery${pairs}(${parameters}): i32`, () => {
    const count = digitCount(pairs);
    const m = loadDigits("table", count);
    const zeroWord = given(`table + ${4 * count + 4}`);

    /** The digits of a * 2^(32 * gap + shift). Where a has no word, the table's zero is read. */
    const fromWords = (a, an, gap, shift) => {
      const words = list(2 * pairs, (i) => {
        const address = `select(${a} + 4 * (${i} - ${gap}), ${zeroWord}, ((${i} - ${gap}) as u32) < (${an} as u32))`;
        return given(`load<u32>(${address}) as i64`);
      });
      return list(count, (j) => {
        const at = WIDTH * j - shift;
        const [low, high] = [0, 1].map((i) => words[(at >> 5) + i] ?? "(0 as i64)");
        const reaches = (at & 31) + WIDTH > 32;
        return int.low(
          `(${low} >> ${at & 31}) | (${reaches ? high : "(0 as i64)"} << ${32 - (at & 31)})`,
          WIDTH,
        );
      });
    };
    const columns = (term) =>
      list(2 * count - 1, (k) =>
        list(count, (i) => k - i >= 0 && k - i < count && term(i, k - i))
          .filter(Boolean)
          .reduce(int.add),
      );
    const product = () => {
      const factors = either(
        "forms & FROM_WORDS",
        () => {
          const y = fromWords("b", "bn", 0, 0);
          write(`if (!${isBelow(y, m)}) return 0;`);
          // Words have a lesser radix, 2^32n, and a makes up the difference.
          return [...fromWords("a", "an", "(n & 1)", WIDTH * count - 64 * pairs), ...y];
        },
        () => [...loadDigits("a", count), ...loadDigits("b", count)],
      );
      return columns((i, j) => int.mul(factors[i], factors[count + j]));
    };
    const square = () => {
      const x = loadDigits("a", count);
      const twice = x.map((digit) => int.add(digit, digit));
      return columns((i, j) => i <= j && int.mul(x[i], i === j ? x[j] : twice[j]));
    };
    const t = either("(a == b) & !(forms & FROM_WORDS)", square, product);

    // A low column chooses the digit of q that clears it. A high one gives a digit of the result.
    const inverse = given(`load<u32>(table, ${4 * count}) as i64`);
    const [q, r] = [[], []];
    for (let k = 0, carry = int.of(0n); k < 2 * count; k++) {
      const terms = q.flatMap((digit, i) => (k - i < count ? int.mul(digit, m[k - i]) : []));
      let sum = [t[k] ?? int.of(0n), ...terms, carry].reduce(int.add);
      if (k < count) {
        q.push(int.low(`${sum} * ${inverse}`, WIDTH));
        sum = int.add(sum, int.mul(q[k], m[0]));
      } else {
        r.push(int.low(sum, WIDTH));
      }
      carry = int.above(sum, WIDTH);
    }

    write("if (!(forms & TO_WORDS)) {");
    r.forEach((digit, i) => write(`store<u32>(d, ${digit} as u32, ${4 * i});`));
    write("return 1; }");
    const subtracting = given(`~${isBelow(r, m)}`);
    for (let i = 0, j = 0, pending = int.of(0n); i < 2 * pairs; i++) {
      for (; WIDTH * j < 32 * (i + 1); j++) {
        const digit = int.sub(r[j], masked(m[j], subtracting));
        pending = int.add(pending, int.mul(digit, int.of(2n ** BigInt(WIDTH * j - 32 * i))));
      }
      write(`if (${i < 2 * pairs - 1} || !(n & 1)) store<u32>(d, ${pending} as u32, ${4 * i});`);
      pending = int.above(pending, 32);
    }
    write("return 1;");
  });
