// What the table of operations is made with. Each folder's rows.js adds rows, which have:
//
//   names    the exports that it exercises
//   sources  how many integers it reads; `fit` bends arbitrary values into its domain
//   results  how many destinations it consumes; with none, it returns a plain value
//   run      (...destinations, ...sources) => results
//   expect   (...values) => the right results

import { cell, mp } from "./harness.js";
import * as o from "./oracle.js";

export const OPERATIONS = [];

export function row(names, sources, expect, options = {}) {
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

export const query = (names, sources, expect, options) =>
  row(names, sources, expect, { results: 0, ...options });

export function using(resource, release, body) {
  try {
    user.between?.();
    return body(resource);
  } finally {
    user.between?.();
    release(resource);
  }
}

/** What the getters, setters and callbacks of `fromUser` do first, and what `using` does between a row's calls. A
 * test may set them. */
export const user = { meddle: null, between: null };

/** Rows pass every cell, array, options object and callback through this, so that a test can have them run code. */
export function fromUser(value) {
  if (user.meddle === null || value === null) return value;
  if (typeof value === "function") return (...args) => (user.meddle(), value(...args));
  if (typeof value !== "object") return value;
  if (value instanceof Uint8Array) {
    const { length } = value;
    return Object.defineProperty(value, "length", {
      get: () => (user.meddle(), length),
      configurable: true,
    });
  }
  const watched = Array.isArray(value) ? [] : {};
  for (const key of Object.keys(value)) {
    let member = fromUser(value[key]);
    Object.defineProperty(watched, key, {
      enumerable: true,
      get: () => (user.meddle(), member),
      set(next) {
        user.meddle();
        member = next;
      },
    });
  }
  return watched;
}

export const inCells =
  (call) =>
  (count) =>
  (...args) => {
    const cells = args.slice(0, count).map((m) => fromUser(cell(m)));
    call(...cells, ...args.slice(count));
    return cells.map(({ value }) => value);
  };

export const last = (bend) => ({
  fit: (...values) => [...values.slice(0, -1), bend(values.at(-1))],
});
export const nonzero = last((b) => b || 7n);
export const positive = last((m) => o.abs(m) || 1n);
export const odd = last((m) => o.abs(m) | 1n);
export const natural = { fit: (...values) => values.map(o.abs) };

export function coprime(x, m) {
  while (o.gcd(x, m) !== 1n) x++;
  return x;
}
export const invertibleBase = (bend) => ({
  fit(x, e, modulus) {
    const m = bend.fit(modulus)[0];
    return [e < 0n ? coprime(x, m) : x, e % 2n ** 80n, m];
  },
});

/** For a function that takes no destination. */
export const moved =
  (make) =>
  (d, ...args) =>
    using(make(...args), mp.mp_drop, (m) => mp.mp_add(d, m, mp.MP_ZERO));

export const range = (m) => [mp.mp_v(m), mp.mp_vl(m)];

export const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export function inContext(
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

export const montgomeryR = (m) => 1n << BigInt(32 * o.words(m));
export const divideByR = (a, m) => o.mod(a * o.inverse(montgomeryR(m), m), m);

export const TRUTH_TABLES = Object.entries({ and: 1, or: 7, xor: 6, nand: 14, nor: 8 });
for (let table = 0; table < 16; table++)
  TRUTH_TABLES.push([`bit${table.toString(2).padStart(4, "0")}`, table]);

export const WORD = 0xfffffffb;

export const SIZES = {
  bits: o.bits,
  octets: (a) => Math.ceil(o.bits(a) / 8),
  octets2c: (a) => (o.bits(a) >> 3) + 1,
};
