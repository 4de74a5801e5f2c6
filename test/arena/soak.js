// Mixed work and bursts on a fixed 16 KiB, as a device would do it: on OUT_OF_MEMORY it compacts and tries again.
// A call that still fails must also fail in a new heap, 3% smaller, that holds the same values.
//
// npm run test:heap -- [operations] [seed]

import { strict as assert } from "node:assert";
import { pathToFileURL } from "node:url";
import { mp, seeded } from "../support/harness.js";
import { unlessFull } from "../support/heaps.js";
import * as o from "../support/oracle.js";
import { randomFrom } from "../support/random.js";

const HEAP_BYTES = 16384;
const LONGEST_BITS = 6000;

function load(library, value, d = library.MP_NEW) {
  const hex = value.toString(16);
  return library.mp_loadb(d, Buffer.from(hex.length % 2 ? `0${hex}` : hex, "hex"));
}

/** Reading takes no room in the heap. */
const valueOf = (m) => BigInt(`0x0${Buffer.from(mp.mp_tobytes(m)).toString("hex")}`);

/** Runs `use` on a context that lasts only as long. */
function inContext(library, kind, m, use) {
  const context = library[`${kind}_create`](m);
  try {
    return use(context);
  } finally {
    library[`${kind}_destroy`](context);
  }
}

function newtonRoot(a) {
  let x = 1n << BigInt((o.bits(a) + 1) >> 1);
  while (x * x > a) x = (x + a / x) >> 1n;
  return x;
}

/** Each has what it calls, given a destination and two positive integers, and the right value. */
const CALLS = [
  [(lib, d, a, b) => lib.mp_add(d, a, b), (a, b) => a + b],
  [(lib, d, a, b) => lib.mp_mul(d, a, b), (a, b) => a * b],
  [(lib, d, a, b) => lib.mp_mod(d, a, b), (a, b) => a % b],
  [(lib, d, a, b) => lib.mp_quot(d, a, b), (a, b) => a / b],
  [(lib, d, a, b) => lib.mp_gcdof(d, a, b), o.gcd],
  [(lib, d, a) => lib.mp_sqrt(d, a), newtonRoot],
  [(lib, d, a, b) => lib.mp_lcm(d, a, b), (a, b) => (a * b) / o.gcd(a, b)],
  [(lib, d, a) => lib.mp_exp(d, a, lib.MP_THREE), (a) => a ** 3n],
  [(lib, d, a, b) => lib.mp_modmul(d, a, a, b), (a, b) => (a * a) % b],
  [
    (lib, d, a, b) =>
      lib.MP_EVENP(b)
        ? lib.mp_mod(d, a, b)
        : inContext(lib, "mpmont", b, (mm) => lib.mpmont_mul(mm, d, a, mm.r)),
    (a, b) => a % b,
  ],
  [
    (lib, d, a, b) => inContext(lib, "mpreduce", b, (r) => lib.mpreduce_do(r, d, a)),
    (a, b) => a % b,
  ],
  [(lib, d, a) => lib.mp_lsr(d, a, 700), (a) => a >> 700n],
  [(lib, d, a) => lib.mp_lsl(d, a, 333), (a) => a << 333n],
  [(lib, d, a) => lib.mp_fromstring(d, lib.mp_tostring(a)), (a) => a],
  [(lib, d, a, b) => lib.mp_modexp(d, a, lib.MP_256, b), (a, b) => o.power(a, 256n, b)],
  [
    (lib, d, a, b) => lib.mp_scope(() => lib.mp_mod(d, lib.mp_sqr(lib.MP_NEW, a), b)),
    (a, b) => (a * a) % b,
  ],
  [
    (lib, d, a, b) => inContext(lib, "mpbarrett", b, (mb) => lib.mpbarrett_reduce(mb, d, a)),
    (a, b) => a % b,
  ],
];

export async function soak(kernels, operations, seed) {
  const other = await import("../../build/internals.js?copy=soak");
  const { below, oneOf, takeFrom } = randomFrom(seed);
  const counts = { compactions: 0, refusals: 0 };
  const live = [];
  mp.mparena_reset();
  mp.mparena_init({ kernels, maxBytes: HEAP_BYTES });

  /** `call` takes a library, and a function from an entry of `live` to its handle there. */
  function attempt(call) {
    const here = () => unlessFull(() => call(mp, ({ m }) => m));
    let result = here();
    if (result !== null) return result;
    counts.compactions++;
    mp.mparena_compact();
    if ((result = here()) !== null) return result;
    counts.refusals++;
    other.mparena_reset();
    other.mparena_init({ kernels, maxBytes: Math.floor(0.97 * HEAP_BYTES) });
    const elsewhere = unlessFull(() => {
      const handles = new Map(live.map((entry) => [entry, load(other, entry.value, entry.burn)]));
      return call(other, (entry) => handles.get(entry));
    });
    assert.equal(elsewhere, null, `a smaller, new heap could do ${call} (seed ${seed})`);
    return null;
  }

  function create(words) {
    const [value, burn] = [seeded(words, below(1e9)), below(8) === 0 ? mp.MP_NEWSEC : mp.MP_NEW];
    const m = attempt((library) => load(library, value, burn));
    if (m !== null) live.push({ m, value, burn });
    return m !== null;
  }

  function drop() {
    const { m, value } = takeFrom(live);
    assert.equal(valueOf(m), value);
    mp.mp_drop(m);
  }

  function compute() {
    const [run, expect] = oneOf(...CALLS);
    const [a, b] = [0, 1].map(() => live[below(live.length)]);
    const d = oneOf(null, a, live[below(live.length)]);
    const m = attempt((library, of) => run(library, d ? of(d) : library.MP_NEW, of(a), of(b)));
    if (m === null) return;
    const value = expect(a.value, b.value);
    assert.equal(valueOf(m), value);
    if (d) live.splice(live.indexOf(d), 1);
    if (value === 0n || o.bits(value) > LONGEST_BITS) mp.mp_drop(m);
    else live.push({ m, value, burn: mp.mp_f(m) & mp.MP_BURN ? mp.MP_NEWSEC : mp.MP_NEW });
  }

  for (let done = 0; done < operations;) {
    // A burst of one kind of size, a die-off, and then work at that level.
    const longest = oneOf(1, 4, 33, 130);
    for (let left = below(400); left > 0 && create(1 + below(longest)); left--) done++;
    for (const level = below(live.length + 1); live.length > level; done++) drop();
    for (let left = below(300); left > 0; left--, done++) {
      if (live.length < 2 || below(8) === 0) create(1 + below(oneOf(8, 70)));
      else (below(3) === 0 ? drop : compute)();
    }
    mp.mparena_check();
  }
  return counts;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [operations = 1e6, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
  for (const kernels of ["portable", "simd"])
    console.log(
      `${operations} operations, seed ${seed}, ${kernels}:`,
      await soak(kernels, operations, seed),
    );
}
