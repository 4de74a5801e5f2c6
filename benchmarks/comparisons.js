// The library against itself: what a special method costs beside the ordinary call. The first entry is the
// one under test. The expressions are explained in support/expression.js.

import { sizeName } from "./operations.js";
import { P256, P25519 } from "./programs/curves.js";

const job = (name, bits, sources, values) => ({
  name,
  entries: Object.fromEntries(
    Object.entries(sources).map(([label, source]) => [
      label,
      { library: "simd", source, bits, values },
    ]),
  ),
});

const bitsOf = (p) => p.toString(2).length;

const SPECIAL_PRIMES = {
  "2^255 - 19": P25519,
  secp256k1: 2n ** 256n - 2n ** 32n - 977n,
  "P-256": P256,
  "P-384": 2n ** 384n - 2n ** 128n - 2n ** 96n + 2n ** 32n - 1n,
  "P-521": 2n ** 521n - 1n,
};

/** Named by the power of two in p - 1, which is what makes the usual method slow. */
const ROOT_PRIMES = {
  "P-256, 2^1": P256,
  "2^255 - 19, 2^2": P25519,
  "P-224, 2^96": 2n ** 224n - 2n ** 96n + 1n,
  "2^251 + 17 * 2^192 + 1, 2^192": 2n ** 251n + 17n * 2n ** 192n + 1n,
  "3 * 2^2208 + 1, 2^2208": 3n * 2n ** 2208n + 1n,
};

// Both answers are one if they are right: the power by Fermat's theorem, and the root by its check.
const FERMAT = "mp_modexp(d, a, order, p)";
const ROOT = [
  "mp_modsqrt(d, square, p)",
  "mp_eq(mp_modexp(MP_NEW, result, MP_TWO, p), square) ? MP_ONE : MP_ZERO",
];

export const COMPARISON_JOBS = [
  ...[256, 1024, 2048, 4096, 2 ** 14, 2 ** 16].map((bits) =>
    job(`mpbarrett_reduce ${sizeName(bits)}`, bits, {
      mpbarrett_reduce: "mpbarrett_reduce(barrett, d, wide)",
      mp_mod: "mp_mod(d, wide, m)",
    }),
  ),
  ...Object.entries(SPECIAL_PRIMES).map(([name, p]) =>
    job(
      `mpreduce_do ${name}`,
      bitsOf(p),
      { mpreduce_do: "mpreduce_do(reducer, d, wide)", mp_mod: "mp_mod(d, wide, special)" },
      { special: `${p}` },
    ),
  ),
  ...Object.entries(ROOT_PRIMES).map(([name, p]) =>
    job(
      `mp_modsqrt ${name}`,
      bitsOf(p),
      { mp_modsqrt: ROOT, mp_modexp: FERMAT },
      { p: `${p}`, order: `${p - 1n}` },
    ),
  ),
];
