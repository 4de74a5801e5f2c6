// The right answers, from native BigInt and by other methods than the library's.

import { euclidInverse, windowedModexp } from "../../benchmarks/support/bigint.js";

export const abs = (a) => (a < 0n ? -a : a);
export const mod = (a, b) => ((a % b) + b) % b;
export const quot = (a, b) => (a - mod(a, b)) / b;
export const bits = (a) => (a === 0n ? 0 : abs(a).toString(2).length);
export const words = (a) => Math.ceil(bits(a) / 32);
export const inverse = euclidInverse;

export function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export const power = (x, e, m) => windowedModexp(e < 0n ? inverse(x, m) : mod(x, m), abs(e), m);

/** The cofactor t in [0, |a|) of b that Euclid's algorithm leads to, with b's sign. */
export function cofactor(a, b) {
  let [x, y, s, t] = [abs(a), abs(b), 0n, 1n];
  while (y !== 0n) [x, y, s, t] = [y, x % y, t, s - (x / y) * t];
  return (a === 0n ? s : mod(s, abs(a))) * (b < 0n ? -1n : 1n);
}

export function root(a, n) {
  // From above, Newton's steps fall until they reach the root.
  const step = (x) => ((n - 1n) * x + abs(a) / x ** (n - 1n)) / n;
  let result = a === 0n ? 0n : 1n << BigInt(Math.ceil(bits(a) / Number(n)));
  for (let next; result !== 0n && (next = step(result)) < result;) result = next;
  return a >= 0n ? result : -result - (result ** n === -a ? 0n : 1n);
}

export function kronecker(a, n) {
  if (n === 0n) return abs(a) === 1n ? 1 : 0;
  if (n < 0n) return (a < 0n ? -1 : 1) * kronecker(a, -n) + 0;
  const ofTwo = (x) => [0, 1, 0, -1, 0, -1, 0, 1][x & 7n];
  let symbol = 1;
  for (; (n & 1n) === 0n; n >>= 1n) symbol *= ofTwo(a);
  for (a = mod(a, n); a !== 0n; [a, n] = [n % a, a]) {
    for (; (a & 1n) === 0n; a >>= 1n) symbol *= ofTwo(n);
    if ((a & n & 3n) === 3n) symbol = -symbol;
  }
  return n === 1n ? symbol + 0 : 0;
}

export function passesRabin(m, g) {
  for (let e = m - 1n; e % 2n === 0n;) {
    const x = power(g, (e /= 2n), m);
    if (x === m - 1n || (x === 1n && e % 2n === 1n)) return true;
  }
  return false;
}

export function combine(table, a, b) {
  return [a & b, a & ~b, ~a & b, ~a & ~b].reduce(
    (all, part, i) => ((table >> i) & 1 ? all | part : all),
    0n,
  );
}
