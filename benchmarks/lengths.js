// The same work at every short length, and then at longer ones, so that no size is favoured. The expressions
// are explained in support/expression.js.

import { HAS_NATIVE_GMP } from "./support/native.js";

const LENGTHS = [
  ...Array.from({ length: 31 }, (_, i) => i + 2),
  ...[48, 64, 96, 128, 256, 512, 1024, 2048],
];

/** Three products and five sums, each waiting on an earlier one, as in a curve's formulas. */
const fieldSteps = (a, b, { add, sub, mul }) =>
  [
    `t = ${add("t", "d", a)}`,
    `u = ${sub("u", "d", b)}`,
    `t = ${mul("t", "t", "u")}`,
    `u = ${add("u", "t", a)}`,
    `u = ${mul("u", "u", "u")}`,
    `t = ${sub("t", "t", "u")}`,
    `d = ${mul("d", "t", b)}`,
    add("d", "d", "u"),
  ].join(", ");

const FIELD_LOOP = {
  simd: [
    fieldSteps("montA", "montB", {
      add: (d, x, y) => `mp_modadd(${d}, ${x}, ${y}, m)`,
      sub: (d, x, y) => `mp_modsub(${d}, ${x}, ${y}, m)`,
      mul: (d, x, y) => `mpmont_mul(mont, ${d}, ${x}, ${y})`,
    }),
    "mpmont_reduce(mont, MP_NEW, result)",
  ],
  BigInt: fieldSteps("a", "b", {
    add: (_, x, y) => `addMod(${x}, ${y}, m)`,
    sub: (_, x, y) => `subMod(${x}, ${y}, m)`,
    mul: (_, x, y) => `(${x} * ${y}) % m`,
  }),
};

/** Each has its source by library, and the `most` words at which it is timed. */
const WORK = {
  mp_add: { simd: "mp_add(d, a, b)", BigInt: "a + b" },
  mp_mul: { simd: "mp_mul(d, a, b)", BigInt: "a * b" },
  "mp_mul, n by 2n/3": { simd: "mp_mul(d, a, shorter)", BigInt: "a * shorter", most: 32 },
  mp_sqr: { simd: "mp_sqr(d, a)", BigInt: "a * a", most: 32 },
  "mp_mod, 2n by n": { simd: "mp_mod(d, wide, m)", BigInt: "wide % m" },
  mpmont_mul: { simd: "mpmont_mul(mont, d, montA, b)", BigInt: "(a * b) % m", most: 128 },
  "field loop": { ...FIELD_LOOP, most: 32 },
  mp_modexp: {
    simd: "mp_modexp(d, a, b, m)",
    BigInt: "windowedModexp(a, b, m)",
    ...(HAS_NATIVE_GMP && { "native GMP": "mpz_powm(d, a, b, m)" }),
    most: 64,
  },
};

export const LENGTH_JOBS = Object.entries(WORK).flatMap(([work, { most = Infinity, ...sources }]) =>
  LENGTHS.filter((words) => words <= most).map((words) => {
    const bits = 32 * words;
    const entries = Object.entries(sources).map(([library, source]) => [
      library,
      { library, source, bits },
    ]);
    return {
      name: `${work} ${words} words`,
      work,
      words,
      bits,
      entries: Object.fromEntries(entries),
    };
  }),
);
