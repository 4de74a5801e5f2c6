import { cell, mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import {
  SIZES,
  TRUTH_TABLES,
  coprime,
  fromUser,
  inCells,
  last,
  nonzero,
  order,
  query,
  row,
} from "../support/rows.js";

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
row("mp_odd", 1, (a) => a && a / (a & -a), { run: (d, a) => mp.mp_odd(d, a, fromUser(cell(0))) });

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

for (const [name, table] of TRUTH_TABLES) {
  const span = (a, b) => 32 * Math.max(o.words(a), o.words(b));
  row(`mp_${name}`, 2, (a, b) => BigInt.asUintN(span(a, b), o.combine(table, o.abs(a), o.abs(b))));
  row(`mp_${name}2c`, 2, (a, b) => o.combine(table, a, b));
}
row("mp_not", 1, (a) => BigInt.asUintN(32 * o.words(a), ~o.abs(a)));
row("mp_not2c", 1, (a) => ~a);

for (const [name, expect] of Object.entries(SIZES)) query(`mp_${name}`, 1, expect);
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

row("mp_modinv", 2, o.inverse, { fit: (x, m) => [coprime(x, m || 1n), o.abs(m) || 1n] });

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

row("mp_gcdof", 2, o.gcd);
row("mp_lcm", 2, (a, b) => a && b && o.abs(a * b) / o.gcd(a, b));
row("mp_tquot", 2, (a, b) => a / b, nonzero);
row("mp_trem", 2, (a, b) => a % b, nonzero);
query("mp_popcount", 1, (a) => o.abs(a).toString(2).replaceAll("0", "").length);

for (const n of [0, -1, 1000, 2 ** 32 - 1, -(2 ** 32), 2 ** 53 - 1]) {
  const k = BigInt(n);
  const withNumber = (name, expect) => row(name, 1, expect, { run: (d, a) => mp[name](d, a, n) });
  withNumber("mp_addn", (a) => a + k);
  withNumber("mp_subn", (a) => a - k);
  withNumber("mp_muln", (a) => a * k);
  query("mp_cmpn", 1, (a) => order(a, k), { run: (a) => mp.mp_cmpn(a, n) });
  if (n === 0) continue;
  withNumber("mp_quotn", (a) => o.quot(a, k));
  query("mp_modn", 1, (a) => Number(o.mod(a, k)), { run: (a) => mp.mp_modn(a, n) });
}
