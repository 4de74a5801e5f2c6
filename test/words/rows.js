import { mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import {
  SIZES,
  TRUTH_TABLES,
  WORD,
  fromUser,
  natural,
  order,
  query,
  range,
  row,
  using,
} from "../support/rows.js";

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

for (const [name, table] of TRUTH_TABLES) raw(`mpx_${name}`, 2, (a, b) => o.combine(table, a, b));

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
raw("mpx_kmul", 2, (a, b) => a * b);
raw("mpx_ksqr", 1, (a) => a * a);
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

for (const [name, expect] of Object.entries(SIZES)) rawQuery(`mpx_${name}`, 1, expect);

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

for (const form of ["l", "b", "l2cn", "b2cn"]) {
  const call = (d, a) => {
    const bytes = fromUser(new Uint8Array(21));
    mp[`mpx_store${form}`](...a, bytes);
    mp[`mpx_load${form}`](...d, bytes);
  };
  raw(`mpx_load${form} mpx_store${form}`, 1, (a) => BigInt.asUintN(168, a), call, {
    leavesHeap: true,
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

const lowWord = (a) => o.abs(a) % 2n ** 32n;

query("mpw_mulhi", 2, (a, b) => Number((lowWord(a) * lowWord(b)) >> 32n), {
  fit: (...values) => values.map(o.abs),
  run: (a, b) => mp.mpw_mulhi(mp.mp_touint(a), mp.mp_toint(b)),
});
