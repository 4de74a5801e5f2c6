import { checkPrimeSync } from "node:crypto";
import { cell, mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import {
  divideByR,
  fromUser,
  inCells,
  inContext,
  last,
  moved,
  natural,
  positive,
  query,
  row,
} from "../support/rows.js";

const witnessOf = { results: 0, ...last((m) => (o.abs(m) % 2n ** 70n) | 3n) };
const verdict = (g, m) => (o.passesRabin(m, g) ? mp.PGEN_PASS : mp.PGEN_FAIL);
inContext("rabin", "rabin_test", 2, verdict, witnessOf, mp.rabin_test);
inContext(
  "rabin",
  "rabin_rtest",
  2,
  (g, m) => verdict(divideByR(g, m), m),
  witnessOf,
  mp.rabin_rtest,
);

function multiplyAll(...factors) {
  const product = mp.mpmul_init();
  try {
    for (const factor of factors) mp.mpmul_add(product, factor);
    return mp.mpmul_done(product);
  } catch (error) {
    mp.mpmul_destroy(product);
    throw error;
  }
}
row("mpmul_add mpmul_init mpmul_done mpmul_destroy", 3, (a, b, c) => a * b * c, {
  run: moved(multiplyAll),
});
const factorial = (n) => (n === 0n ? 1n : n * factorial(n - 1n));
const fibonacci = (n, a = 0n, b = 1n) =>
  n === 0n ? a : n > 0n ? fibonacci(n - 1n, b, a + b) : fibonacci(n + 1n, b - a, a);
const ofIndex = (name, bend) => ({
  ...last(bend),
  leavesHeap: true,
  publicOnly: true,
  run: moved((n) => mp[name](mp.mp_tonumber(n))),
});
row(
  "mp_factorial",
  1,
  factorial,
  ofIndex("mp_factorial", (n) => o.mod(n, 97n)),
);
row(
  "mp_fibonacci",
  1,
  fibonacci,
  ofIndex("mp_fibonacci", (n) => n % 397n),
);

row("mp_sqrt", 1, (a) => o.root(a, 2n), natural);
row("mp_nthrt", 2, o.root, {
  fit: (a, n) => [a, a < 0n ? o.mod(n, 11n) | 1n : o.mod(n, 11n) + 1n],
  run: (d, a, n) => mp.mp_nthrt(d, a, n, fromUser(cell(false))),
});
row("mp_perfect_power_p", 1, (a) => [o.root(a, 15n), 15n], {
  results: 2,
  fit: (a) => [(4n * (a % 2n ** 40n) + 2n) ** 15n],
  run: inCells(mp.mp_perfect_power_p)(2),
});
query("mp_jacobi", 2, o.kronecker);
/** The table's operands are short, so this has them take the half-gcd. */
function gcdByHalves(...args) {
  const { halfGcd } = mp.thresholds;
  mp.thresholds.halfGcd = 8;
  try {
    mp.mp_gcd(null, null, ...args);
  } finally {
    mp.thresholds.halfGcd = halfGcd;
  }
}
row("mp_gcd", 2, (a, b) => [o.cofactor(a, b)], { run: inCells(gcdByHalves)(1) });
row("mp_leastcongruent", 3, (b, r, m) => b + o.mod(r - b, m), positive);
// With one, two, three and 32 twos in p - 1, these take each method.
for (const p of [2n ** 61n - 1n, 2n ** 64n - 59n, 2n ** 64n - 279n, 2n ** 64n - 2n ** 32n + 1n])
  row("mp_modsqrt", 2, (a) => o.root(a, 2n), { fit: (a) => [(a % (p / 2n)) ** 2n, p] });
const isPrime = (n) => n > 1n && checkPrimeSync(n);
const nextPrime = (n) => (isPrime(n) ? n : nextPrime(n < 2n ? 2n : n + 1n));
query(
  "pgen_primep",
  1,
  isPrime,
  last((n) => (n % 3n === 0n ? n % 2n ** 40n : nextPrime(n % 2n ** 40n))),
);
const watched = (name, limit) => ({
  ...last((n) => n % limit),
  run: (d, start) =>
    mp[name](
      d,
      start,
      fromUser(() => true),
    ),
});
row("pgen_nextprime", 1, nextPrime, watched("pgen_nextprime", 2n ** 70n));
const nextSafePrime = (n) => {
  const p = 2n * nextPrime(n >> 1n) + 1n;
  return isPrime(p) ? p : nextSafePrime(p + 1n);
};
row("pgen_nextsafeprime", 1, nextSafePrime, watched("pgen_nextsafeprime", 2n ** 34n));
row("mprand", 0, () => 2n ** 69n + 0x010101010101010107n, {
  run: (d) => mp.mprand(d, 70, (bytes) => bytes.fill(1), 6),
});
row("mprand_range", 1, () => 1n, {
  ...last((n) => o.abs(n) + 2n),
  run: (d, n) => mp.mprand_range(d, n, (bytes) => (bytes[bytes.length - 1] = 1)),
});
