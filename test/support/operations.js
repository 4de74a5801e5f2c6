// The table of operations. Each row has:
//
//   names    the exports that it exercises
//   sources  how many integers it reads; `fit` bends arbitrary values into its domain
//   results  how many destinations it consumes; with none, it returns a plain value
//   run      (...destinations, ...sources) => results
//   expect   (...values) => the right results

import { checkPrimeSync } from "node:crypto";
import { cell, int, mp } from "./harness.js";
import * as o from "./oracle.js";

export const OPERATIONS = [];

function row(names, sources, expect, options = {}) {
  const list = names.split(" ");
  OPERATIONS.push({
    names: list,
    sources,
    results: 1,
    expect,
    run: mp[list[0]],
    fit: (...values) => values,
    ...options,
  });
}

const query = (names, sources, expect, options) =>
  row(names, sources, expect, { results: 0, ...options });

function using(resource, release, body) {
  try {
    return body(resource);
  } finally {
    release(resource);
  }
}

const inCells =
  (call) =>
  (count) =>
  (...args) => {
    const cells = args.slice(0, count).map(cell);
    call(...cells, ...args.slice(count));
    return cells.map(({ value }) => value);
  };

const last = (bend) => ({ fit: (...values) => [...values.slice(0, -1), bend(values.at(-1))] });
const nonzero = last((b) => b || 7n);
const positive = last((m) => o.abs(m) || 1n);
const odd = last((m) => o.abs(m) | 1n);
const natural = { fit: (...values) => values.map(o.abs) };

function coprime(x, m) {
  while (o.gcd(x, m) !== 1n) x++;
  return x;
}
const invertibleBase = (bend) => ({
  fit(x, e, modulus) {
    const m = bend.fit(modulus)[0];
    return [e < 0n ? coprime(x, m) : x, e % 2n ** 80n, m];
  },
});

row("mp_add", 2, (a, b) => a + b);
row("mp_sub", 2, (a, b) => a - b);
row("mp_mul", 2, (a, b) => a * b);
row("mp_sqr", 1, (a) => a * a);
row("mp_neg", 1, (a) => -a);
row("mp_abs", 1, o.abs);
row("mp_quot", 2, o.quot, nonzero);
row("mp_mod", 2, o.mod, nonzero);
row("mp_div", 2, (a, b) => [o.quot(a, b), o.mod(a, b)], {
  ...nonzero,
  results: 2,
  run: inCells(mp.mp_div)(2),
});
row("mp_div", 2, o.quot, {
  ...nonzero,
  run: inCells((qq, a, b) => mp.mp_div(qq, null, a, b))(1),
});
row("mp_div", 2, o.mod, {
  ...nonzero,
  run: inCells((rr, a, b) => mp.mp_div(null, rr, a, b))(1),
});
row(
  "mp_exp",
  2,
  (a, e) => a ** e,
  last((e) => o.mod(e, 7n)),
);
row("mp_odd", 1, (a) => a && a / (a & -a), { run: (d, a) => mp.mp_odd(d, a, cell(0)) });

for (const n of [0, 31, 64, 101]) {
  const k = BigInt(n);
  const at = (name, expect) => row(name, 1, expect, { run: (d, a) => mp[name](d, a, n) });
  at("mp_lsl", (a) => a << k);
  at("mp_lsl2c", (a) => a << k);
  at("mp_lslc", (a) => (a < 0n ? -1n : 1n) * (((o.abs(a) + 1n) << k) - 1n));
  at("mp_lsr", (a) => a / (1n << k));
  at("mp_lsr2c", (a) => a >> k);
  for (const [suffix, read] of [
    ["", o.abs],
    ["2c", (a) => a],
  ]) {
    at(`mp_setbit${suffix}`, (a) => read(a) | (1n << k));
    at(`mp_clearbit${suffix}`, (a) => read(a) & ~(1n << k));
    query(`mp_testbit${suffix}`, 1, (a) => ((read(a) >> k) & 1n) === 1n, {
      run: (a) => mp[`mp_testbit${suffix}`](a, n),
    });
  }
}

const range = (m) => [mp.mp_v(m), mp.mp_vl(m)];
const RAW_WORDS = 9;

/** A function on raw words, run on a destination that starts as all ones. */
function raw(
  name,
  sources,
  expect,
  call = (d, ...args) => mp[name](...d, ...args.flat()),
  options = {},
) {
  const run = (d, ...args) =>
    using(
      mp.mp_new(RAW_WORDS, options.leavesHeap && d ? mp.mp_f(d) & mp.MP_BURN : 0),
      mp.mp_drop,
      (t) => {
        mp.mpx_one(...range(t));
        call(range(t), ...args.map(range));
        return mp.mp_abs(d, t);
      },
    );
  row(name, sources, (...values) => BigInt.asUintN(32 * RAW_WORDS, expect(...values)), {
    ...natural,
    run,
    ...options,
  });
}

const TRUTH_TABLES = Object.entries({ and: 1, or: 7, xor: 6, nand: 14, nor: 8 });
for (let table = 0; table < 16; table++)
  TRUTH_TABLES.push([`bit${table.toString(2).padStart(4, "0")}`, table]);
for (const [name, table] of TRUTH_TABLES) {
  const span = (a, b) => 32 * Math.max(o.words(a), o.words(b));
  row(`mp_${name}`, 2, (a, b) => BigInt.asUintN(span(a, b), o.combine(table, o.abs(a), o.abs(b))));
  row(`mp_${name}2c`, 2, (a, b) => o.combine(table, a, b));
  raw(`mpx_${name}`, 2, (a, b) => o.combine(table, a, b));
}
row("mp_not", 1, (a) => BigInt.asUintN(32 * o.words(a), ~o.abs(a)));
row("mp_not2c", 1, (a) => ~a);

const WORD = 0xfffffffb;
const withLast = (name, value) => (d, a) => mp[name](...d, ...a, value);
const onCopy =
  (name, ...rest) =>
  (d, a) => (mp.mpx_copy(...d, ...a), mp[name](...d, ...rest));
raw("mpx_copy", 1, (a) => a);
raw("mpx_not", 1, (a) => ~a);
raw("mpx_2c", 1, (a) => -a);
raw("mpx_uadd", 2, (a, b) => a + b);
raw("mpx_usub", 2, (a, b) => a - b);
raw("mpx_umul", 2, (a, b) => a * b);
raw("mpx_usqr", 1, (a) => a * a);
raw("mpx_zero mpx_one", 1, () => 0n, onCopy("mpx_zero"));
raw("mpx_umuln", 1, (a) => a * BigInt(WORD), withLast("mpx_umuln", WORD));
raw("mpx_umlan", 1, (a) => a * BigInt(WORD) - 1n, withLast("mpx_umlan", WORD));
raw("mpx_udivn", 1, (a) => a / BigInt(WORD), withLast("mpx_udivn", WORD));
raw("mpx_uaddn", 1, (a) => a + BigInt(WORD), onCopy("mpx_uaddn", WORD));
raw("mpx_usubn", 1, (a) => a - BigInt(WORD), onCopy("mpx_usubn", WORD));
raw("mpx_uaddnlsl", 1, (a) => a + (BigInt(WORD) << 9n), onCopy("mpx_uaddnlsl", WORD, 9));
raw("mpx_usubnlsl", 1, (a) => a - (BigInt(WORD) << 9n), onCopy("mpx_usubnlsl", WORD, 9));
for (const n of [0, 37, 400]) {
  raw("mpx_lsl", 1, (a) => a << BigInt(n), withLast("mpx_lsl", n));
  raw("mpx_lslc", 1, (a) => ((a + 1n) << BigInt(n)) - 1n, withLast("mpx_lslc", n));
  raw("mpx_lsr", 1, (a) => a >> BigInt(n), withLast("mpx_lsr", n));
}
function divideAndAdd(q, [av, avl], b) {
  using(mp.mp_new(avl - av + 1, 0), mp.mp_drop, (r) => {
    mp.mpx_copy(...range(r), av, avl);
    mp.mpx_udiv(...q, ...range(r), ...b);
    mp.mpx_uadd(...q, ...q, ...range(r));
  });
}
raw("mpx_udiv", 2, (a, b) => a / b + (a % b), divideAndAdd, {
  fit: (a, b) => [o.abs(a), o.abs(b) || 1n],
});

const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const rawQuery = (name, sources, expect, run = (...args) => mp[name](...args.flatMap(range))) =>
  query(name, sources, expect, { ...natural, run });
rawQuery("mpx_ucmp", 2, order);
rawQuery("mpx_ueq", 2, (a, b) => a === b);
rawQuery(
  "MPX_UCMP",
  2,
  (a, b) => a >= b,
  (a, b) => mp.MPX_UCMP(...range(a), ">=", ...range(b)),
);
rawQuery("mpx_shrink", 1, o.words, (a) => mp.mpx_shrink(...range(a)) - mp.mp_v(a));
for (const [name, expect] of Object.entries({
  bits: o.bits,
  octets: (a) => Math.ceil(o.bits(a) / 8),
  octets2c: (a) => (o.bits(a) >> 3) + 1,
})) {
  query(`mp_${name}`, 1, expect);
  rawQuery(`mpx_${name}`, 1, expect);
}
query("mp_cmp", 2, order);
query("mp_eq", 2, (a, b) => a === b);
query("MP_CMP", 2, (a, b) => [a < b, a <= b, a === b, a !== b, a >= b, a > b].join(), {
  run: (a, b) => ["<", "<=", "==", "!=", ">=", ">"].map((op) => mp.MP_CMP(a, op, b)).join(),
});
query("MP_ZEROP", 1, (a) => a === 0n);
query("MP_NEGP", 1, (a) => a < 0n);
query("MP_POSP", 1, (a) => a > 0n);
query("MP_ODDP", 1, (a) => a % 2n !== 0n);
query("MP_EVENP", 1, (a) => a % 2n === 0n);
query("mp_todouble", 1, Number);
query("mp_tobigint", 1, (a) => a);
query(
  "mp_tonumber",
  1,
  Number,
  last((a) => a % 2n ** 53n),
);
query("mp_toint", 1, (a) => Number(BigInt.asIntN(32, a)));
query("mp_touint", 1, (a) => Number(BigInt.asUintN(32, a)));
for (const radix of [2, 7, 10, 32, 36])
  query("mp_tostring", 1, (a) => a.toString(radix), { run: (a) => mp.mp_tostring(a, radix) });
query("mptext_len", 1, () => true, {
  run: (a) => [0, 1, 2].includes(mp.mptext_len(a, 10) - mp.mp_tostring(a).replace("-", "").length),
});

for (const [names, fromTop] of [
  ["mp_scan mpscan_initx mpscan_step mpscan_bit mpscan_create", false],
  ["mp_rscan mpscan_rinitx mpscan_rstep mpscan_rbit", true],
]) {
  const [scan, initx, step, bit] = names.split(" ").map((name) => mp[name]);
  const scanner = mp.mpscan_create();
  const read = () => {
    const digits = [];
    while (step(scanner)) digits.push(bit(scanner));
    return BigInt(`0b0${(fromTop ? digits : digits.reverse()).join("")}`);
  };
  query(names, 1, (a) => 2n * o.abs(a), {
    run: (a) => (scan(scanner, a), read()) + (initx(scanner, ...range(a)), read()),
  });
}

/** A value that leaves the heap and comes back, so that burn passes only from the destination. */
const roundTrip = (names, run, options = {}) =>
  row(names, 1, (a) => a, { run, leavesHeap: true, ...options });
for (const form of ["l", "b", "l2c", "b2c"]) {
  const run = (d, a) => {
    const bytes = new Uint8Array(mp.mp_octets2c(a));
    mp[`mp_store${form}`](a, bytes);
    return mp[`mp_load${form}`](d, bytes);
  };
  roundTrip(`mp_load${form} mp_store${form}`, run, form.endsWith("2c") ? {} : natural);
}
for (const form of ["l", "b", "l2cn", "b2cn"]) {
  const call = (d, a) => {
    const bytes = new Uint8Array(21);
    mp[`mpx_store${form}`](...a, bytes);
    mp[`mpx_load${form}`](...d, bytes);
  };
  raw(`mpx_load${form} mpx_store${form}`, 1, (a) => BigInt.asUintN(168, a), call, {
    leavesHeap: true,
  });
}
for (const radix of [3, 10, 16, 62])
  roundTrip("mp_fromstring", (d, a) => mp.mp_fromstring(d, mp.mp_tostring(a, radix), radix));
roundTrip("mp_readstring", (d, a) => mp.mp_readstring(d, mp.mp_tostring(a), null, 0));
roundTrip("mp_frombigint", (d, a) => mp.mp_frombigint(d, mp.mp_tobigint(a)));
roundTrip(
  "mp_fromnumber",
  (d, a) => mp.mp_fromnumber(d, mp.mp_tonumber(a)),
  last((a) => a % 2n ** 53n),
);
roundTrip(
  "mp_fromdouble",
  (d, a) => mp.mp_fromdouble(d, mp.mp_todouble(a)),
  last((a) => BigInt(Number(a % 2n ** 1000n))),
);
roundTrip(
  "mp_fromint",
  (d, a) => mp.mp_fromint(d, mp.mp_touint(a)),
  last((a) => BigInt.asIntN(32, a)),
);
roundTrip(
  "mp_fromuint",
  (d, a) => mp.mp_fromuint(d, mp.mp_toint(a)),
  last((a) => BigInt.asUintN(32, a)),
);
const STREAM = {
  put: (text, _size, queue) => void queue.push(...[...text].map((c) => c.charCodeAt(0))),
  get: (queue) => queue.shift() ?? -1,
  unget: (code, queue) => queue.unshift(code),
};
for (const radix of [10, -256]) {
  const run = (d, a) => {
    const queue = [];
    mp.mp_write(a, radix, STREAM, queue);
    return mp.mp_read(d, radix, STREAM, queue);
  };
  roundTrip("mp_read mp_write", run, radix < 0 ? natural : {});
}

function inContext(
  kind,
  name,
  sources,
  expect,
  options,
  call = (context, d, ...args) => mp[name](context, d, ...args),
) {
  const run = (...args) =>
    using(mp[`${kind}_create`](args.pop()), mp[`${kind}_destroy`], (context) =>
      call(context, ...args),
    );
  row(`${name} ${kind}_create ${kind}_destroy`, sources, expect, { ...options, run });
}
const montgomeryR = (m) => 1n << BigInt(32 * o.words(m));
const divideByR = (a, m) => o.mod(a * o.inverse(montgomeryR(m), m), m);
row("mp_modexp", 3, o.power, invertibleBase(positive));
row("mp_modexp", 3, o.power, invertibleBase(odd));
row("mp_modinv", 2, o.inverse, { fit: (x, m) => [coprime(x, m || 1n), o.abs(m) || 1n] });
inContext("mpbarrett", "mpbarrett_reduce", 2, o.mod, positive);
inContext("mpreduce", "mpreduce_do", 2, o.mod, positive);
inContext(
  "mpreduce",
  "mpreduce_do",
  2,
  o.mod,
  last((c) => 2n ** 127n - o.mod(c, 2n ** 60n) - 1n),
);
inContext("mpmont", "mpmont_mul", 3, (a, b, m) => divideByR(a * b, m), odd);
inContext("mpmont", "mpmont_reduce", 2, divideByR, odd);
inContext(
  "mpmont",
  "mpmont_expr",
  3,
  (a, e, m) => o.mod(o.power(divideByR(a, m), e, m) * montgomeryR(m), m),
  invertibleBase(odd),
);
for (const [kind, bend] of Object.entries({
  mpbarrett: positive,
  mpmont: odd,
  mpreduce: positive,
})) {
  inContext(kind, `${kind}_exp`, 3, o.power, invertibleBase(bend));
  if (kind === "mpreduce") continue;
  const call = (context, d, x, e) =>
    mp[`${kind}_mexp`](context, d, [
      { base: x, exp: e },
      { base: e, exp: mp.MP_TEN },
    ]);
  inContext(
    kind,
    `${kind}_mexp`,
    3,
    (x, e, m) => o.mod(o.power(x, e, m) * e ** 10n, m),
    invertibleBase(bend),
    call,
  );
}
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
row("mpcrt_solve mpcrt_create mpcrt_destroy", 3, (x, m, n) => o.mod(x, m * n), {
  fit: (x, m, n) => [x, o.abs(m) + 1n, coprime(o.abs(n) + 1n, o.abs(m) + 1n)],
  run: (d, x, m, n) =>
    using(mp.mpcrt_create([m, { m: n }]), mp.mpcrt_destroy, (c) => mp.mpcrt_solve(c, d, [x, x])),
});

/** For a function that takes no destination. */
const moved =
  (make) =>
  (d, ...args) =>
    using(make(...args), mp.mp_drop, (m) => mp.mp_add(d, m, mp.MP_ZERO));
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

function bezout(a, b) {
  const y = o.cofactor(a, b);
  return [o.gcd(a, b), a && (o.gcd(a, b) - b * y) / a, y];
}
row("mp_gcd", 2, bezout, { results: 3, run: inCells(mp.mp_gcd)(3) });
row("mp_gcd", 2, (a, b) => [o.cofactor(b, a)], {
  run: inCells((x, a, b) => mp.mp_gcd(null, x, null, a, b))(1),
});
row("mp_gcd", 2, (a, b) => [o.gcd(a, b)], {
  run: inCells((g, a, b) => mp.mp_gcd(g, null, null, a, b))(1),
});
row("mp_sqrt", 1, (a) => o.root(a, 2n), natural);
row("mp_nthrt", 2, o.root, {
  fit: (a, n) => [a, a < 0n ? o.mod(n, 11n) | 1n : o.mod(n, 11n) + 1n],
});
row("mp_perfect_power_p", 1, (a) => [o.root(a, 15n), 15n], {
  results: 2,
  fit: (a) => [(4n * (a % 2n ** 40n) + 2n) ** 15n],
  run: inCells(mp.mp_perfect_power_p)(2),
});
query("mp_jacobi", 2, o.kronecker);
row("mp_leastcongruent", 3, (b, r, m) => b + o.mod(r - b, m), positive);
const PRIME = 2n ** 64n - 2n ** 32n + 1n;
row("mp_modsqrt", 2, (a) => o.root(a, 2n), { fit: (a) => [(a % (PRIME / 2n)) ** 2n, PRIME] });
const isPrime = (n) => n > 1n && checkPrimeSync(n);
const nextPrime = (n) => (isPrime(n) ? n : nextPrime(n < 2n ? 2n : n + 1n));
query(
  "pgen_primep",
  1,
  isPrime,
  last((n) => (n % 3n === 0n ? n % 2n ** 40n : nextPrime(n % 2n ** 40n))),
);
row(
  "pgen_nextprime",
  1,
  nextPrime,
  last((n) => n % 2n ** 40n),
);
row("mprand", 0, () => 2n ** 69n + 0x010101010101010107n, {
  run: (d) => mp.mprand(d, 70, (bytes) => bytes.fill(1), 6),
});
row("mprand_range", 1, () => 1n, {
  ...last((n) => o.abs(n) + 2n),
  run: (d, n) => mp.mprand_range(d, n, (bytes) => (bytes[bytes.length - 1] = 1)),
});

// The life cycle. Each works on a reference of its own, and hands over the value.
function changed(names, change) {
  const make = (a) => {
    let m = mp.mp_copy(a);
    try {
      m = mp.mp_split(m);
      return change(m) ?? m;
    } catch (error) {
      mp.mp_drop(m);
      throw error;
    }
  };
  row(`${names} mp_copy mp_split mp_drop`, 1, (a) => a, { run: moved(make) });
}
changed("mp_resize", (m) => mp.mp_resize(m, mp.MP_LEN(m) + 3));
changed("mp_ensure", (m) => mp.mp_ensure(m, mp.MP_LEN(m) + 3));
changed("mp_modify", (m) => mp.mp_modify(m, mp.MP_LEN(m) + 3));
changed("mp_dest", (m) => mp.mp_dest(m, 50, 0));
changed("mp_shrink", mp.mp_shrink);
changed("mp_minimize", mp.mp_minimize);
for (const name of ["mp_create", "mp_createsecure", "mp_new"]) {
  query(`${name} mp_destroy MP_LEN`, 0, () => 40, {
    run: () => using(mp[name](40, 0), mp.mp_destroy, mp.MP_LEN),
  });
}
query("mpalloc mpfree mpw_set mpw_get", 0, () => WORD, {
  run: () =>
    using(
      mp.mpalloc(mp.MPARENA_SECURE, 3),
      (v) => mp.mpfree(mp.MPARENA_SECURE, v),
      (v) => (mp.mpw_set(v + 2, WORD), mp.mpw_get(v + 2)),
    ),
});
row("mp_build mp_struct mp_struct_free mp_v mp_vl", 1, o.abs, {
  run: (d, a) =>
    using(
      mp.mp_struct(),
      mp.mp_struct_free,
      (view) => (mp.mp_build(view, ...range(a)), mp.mp_abs(d, view)),
    ),
});
row("mp_scope mp_keep", 1, (a) => a * a + 9n, {
  run: (d, a) => mp.mp_scope(() => mp.mp_keep(mp.mp_add(d, mp.mp_sqr(mp.MP_NEW, a), int(9)))),
});

/** Exports that compute no integer and allocate nothing, so the generic tests have nothing to vary. */
export const OUTSIDE_THE_TABLE =
  `MpError mp_f mp_refs mp_capacity mp_setf mp_burn mp_inspect MPW MPWS MPW_RQ rabin_iters mparena_count mparena_init mparena_reset mparena_stats mparena_words mparena_mark mparena_leaks mparena_report mparena_assertclean mparena_check mparena_svg`.split(
    " ",
  );
