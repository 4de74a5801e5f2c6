// Jobs for a fixed buffer. Each has three operands live, a and m of n bits and w of 2n, and any build of the library.

import { operand } from "../../benchmarks/support/values.js";

const N = 0;
const cell = () => ({ value: N });

function counter() {
  let state = 1;
  return (bytes) => bytes.forEach((_, i) => (bytes[i] = state = (state * 75) % 65537));
}

/** Straight from bytes, which needs no scratch. */
function load(mp, value) {
  const hex = value.toString(16);
  return mp.mp_loadb(N, Buffer.from(hex.padStart(hex.length + (hex.length % 2), "0"), "hex"));
}

export const JOBS = {
  add: (mp, { a, w }) => mp.mp_add(N, a, w),
  mul: (mp, { a, w }) => mp.mp_mul(N, a, w),
  sqr: (mp, { a }) => mp.mp_sqr(N, a),
  div: (mp, { m, w }) => mp.mp_div(cell(), cell(), w, m),
  mod: (mp, { m, w }) => mp.mp_mod(N, w, m),
  exp: (mp, { a }) => mp.mp_exp(N, a, mp.MP_FIVE),
  "exp of an even base": (mp, { a }) => mp.mp_exp(N, mp.mp_lsl(a, a, 3), mp.MP_THREE),
  shift: (mp, { w }, n) => mp.mp_lsl(N, w, n + 1),
  xor: (mp, { a, w }) => mp.mp_xor2c(N, mp.mp_neg(a, a), w),
  decimal: (mp, { w }) => mp.mp_fromstring(N, mp.mp_tostring(w)),
  hexadecimal: (mp, { w }) => mp.mp_fromstring(N, mp.mp_tostring(w, 16), 16),
  bigint: (mp, { w }) => mp.mp_frombigint(N, mp.mp_tobigint(w)),
  gcd: (mp, { a, w }) => mp.mp_gcd(cell(), null, null, w, a),
  "extended gcd": (mp, { a, w }) => mp.mp_gcd(cell(), cell(), cell(), w, a),
  modinv: (mp, { m }) => mp.mp_modinv(N, mp.MP_256, m),
  jacobi: (mp, { a, m }) => mp.mp_jacobi(a, m),
  sqrt: (mp, { w }) => mp.mp_sqrt(N, w),
  nthrt: (mp, { w }) => mp.mp_nthrt(N, w, mp.MP_THREE),
  "perfect power": (mp, { w }) => mp.mp_perfect_power_p(cell(), cell(), w),
  factorial: (mp, _, n) => mp.mp_factorial(n / 4),
  fibonacci: (mp, _, n) => mp.mp_fibonacci(2 * n),
  random: (mp, { w }) => mp.mprand_range(N, w, counter()),
  "short power": (mp, { a, m }) => mp.mp_modexp(N, a, load(mp, 65537n), m),
  power: (mp, { a, m }) => mp.mp_modexp(N, a, load(mp, operand(160, 4)), m),
  "burnt power": (mp, { a, m }) => mp.mp_modexp(mp.MP_NEWSEC, a, load(mp, operand(96, 4)), m),
  "even power": (mp, { a, m }) => mp.mp_modexp(N, a, mp.MP_256, mp.mp_add(m, m, mp.MP_ONE)),
  barrett: (mp, { m, w }) => mp.mpbarrett_reduce(mp.mpbarrett_create(m), N, w),
  montgomery: (mp, { a, m }) => mp.mpmont_mul(mp.mpmont_create(m), N, a, a),
  "montgomery reduce": (mp, { m, w }) => mp.mpmont_reduce(mp.mpmont_create(m), N, w),
  "montgomery power": (mp, { a, m }) => mp.mpmont_expr(mp.mpmont_create(m), N, a, mp.MP_TEN),
  mpreduce: (mp, { w }, n) =>
    mp.mpreduce_do(mp.mpreduce_create(load(mp, 2n ** BigInt(n) - 19n)), N, w),
  "mpreduce of any modulus": (mp, { m, w }) => mp.mpreduce_do(mp.mpreduce_create(m), N, w),
  "mpreduce of a NIST prime": (mp, { a }) =>
    mp.mpreduce_do(
      mp.mpreduce_create(load(mp, 2n ** 384n - 2n ** 128n - 2n ** 96n + 2n ** 32n - 1n)),
      N,
      mp.mp_lsr(a, a, Math.max(mp.mp_bits(a) - 760, 0)),
    ),
  "two powers": (mp, { a, m, w }) =>
    mp.mpbarrett_mexp(
      mp.mpbarrett_create(m),
      N,
      [a, w].map((base) => ({ base, exp: mp.MP_256 })),
    ),
  "negative power": (mp, { m }) => mp.mp_modexp(N, mp.MP_256, mp.MP_MONE, m),
  "product in place": (mp, { a, m }) => mp.mp_mod(a, mp.mp_mul(a, a, m), m),
  crt: (mp, { a, m }) => mp.mpcrt_solve(mp.mpcrt_create([m, mp.MP_256]), N, [a, a]),
  "long product"(mp, { a, m, w }) {
    const product = mp.mpmul_init();
    for (const x of [a, m, w, a]) mp.mpmul_add(product, x);
    mp.mpmul_done(product);
  },
  "many integers"(mp) {
    for (let i = 0; i < 256; i++) load(mp, operand(256, i));
  },
  "many in scopes"(mp, { a }) {
    for (let i = 0; i < 3; i++)
      mp.mp_scope(() => Array.from({ length: 30 }, () => mp.mp_add(N, a, a)).length);
  },
};

/** These take too long on long operands. */
export const SHORT_JOBS = {
  rabin: (mp, { m }) => mp.rabin_test(mp.rabin_create(m), mp.MP_TWO),
  primep: (mp, { m }) => mp.pgen_primep(m),
  nextprime: (mp, { a }) => mp.pgen_nextprime(N, mp.mp_lsr(a, a, mp.mp_bits(a) >> 2)),
  modsqrt: (mp, { a }) => mp.mp_modsqrt(N, mp.mp_sqr(a, a), load(mp, 2n ** 255n - 19n)),
  "whole power": (mp, { a, m }) => mp.mp_modexp(N, a, a, m),
  "whole burnt power": (mp, { a, m }) => mp.mp_modexp(mp.MP_NEWSEC, a, a, m),
};

/** Whether the job works in a heap of this size, on the portable kernels in a buffer or with these options. */
export function fits(mp, job, n, bytes, options) {
  mp.mparena_reset();
  mp.mparena_init(options ? { ...options, maxBytes: bytes } : { buffer: new ArrayBuffer(bytes) });
  try {
    const [a, m, w] = [operand(n, 1), operand(n, 2), operand(2 * n, 3)].map((x) => load(mp, x));
    job(mp, { a, m, w }, n);
    return true;
  } catch (error) {
    if (error.code !== "OUT_OF_MEMORY") throw error;
    return false;
  }
}

/** By bisection, to 8 bytes. */
export function leastBytes(mp, job, n, options) {
  let [low, high] = [4088, 4096];
  while (!fits(mp, job, n, high, options)) [low, high] = [high, 2 * high];
  while (high - low > 8) {
    const middle = ((low + high) >> 4) << 3;
    if (fits(mp, job, n, middle, options)) high = middle;
    else low = middle;
  }
  return high;
}
