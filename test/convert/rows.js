import { cell, mp } from "../support/harness.js";
import { fromUser, last, natural, query, row } from "../support/rows.js";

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

/** A value that leaves the heap and comes back, so that burn passes only from the destination. */
const roundTrip = (names, run, options = {}) =>
  row(names, 1, (a) => a, { run, leavesHeap: true, ...options });
for (const form of ["l", "b", "l2c", "b2c"]) {
  const run = (d, a) => {
    const bytes = fromUser(new Uint8Array(mp.mp_octets2c(a)));
    mp[`mp_store${form}`](a, bytes);
    return mp[`mp_load${form}`](d, bytes);
  };
  roundTrip(`mp_load${form} mp_store${form}`, run, form.endsWith("2c") ? {} : natural);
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
    mp.mp_write(a, radix, fromUser(STREAM), queue);
    return mp.mp_read(d, radix, fromUser(STREAM), queue);
  };
  roundTrip("mp_read mp_write", run, radix < 0 ? natural : {});
}

roundTrip("mp_readstring", (d, a) =>
  mp.mp_readstring(d, `${mp.mp_tostring(a, 16)}!`, fromUser(cell(0)), 16),
);
for (const [options, load] of [
  [{ signed: true }, "mp_loadb2c"],
  [{ signed: true, littleEndian: true, length: 400 }, "mp_loadl2c"],
]) {
  roundTrip("mp_tobytes", (d, a) => mp[load](d, mp.mp_tobytes(a, fromUser(options))));
}
query("mp_writestring", 1, (a) => `${a}\0`, {
  run(a) {
    const bytes = Buffer.alloc(900, "?");
    return mp.mp_writestring(a, fromUser(bytes), 10) || bytes.toString().replaceAll("?", "");
  },
});
for (const [name, wrap] of Object.entries({ llong: BigInt.asIntN, uint64: BigInt.asUintN })) {
  query(`mp_to${name}`, 1, (a) => wrap(64, a));
  row(`mp_from${name}`, 1, (a) => wrap(64, a), {
    leavesHeap: true,
    run: (d, a) => mp[`mp_from${name}`](d, mp.mp_tobigint(a)),
  });
}
