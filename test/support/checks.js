// Checks of whole families of operations against BigInt, for tests that steer the choice of
// algorithm.

import { expect } from "chai";
import { big, cell, int, mp } from "./harness.js";
import * as o from "./oracle.js";

const { MP_NEW } = mp;

export const same = (m, value) =>
  expect(big(m) === value, `a result of ${o.words(value)} words`).to.equal(true);

export function checkArithmetic(a, b) {
  mp.mp_scope(() => {
    const [x, y, q, r] = [int(a), int(b), cell(), cell()];
    same(mp.mp_mul(MP_NEW, x, y), a * b);
    same(mp.mp_sqr(MP_NEW, x), a * a);
    expect(mp.mp_tostring(x) === a.toString()).to.equal(true);
    same(mp.mp_fromstring(MP_NEW, a.toString()), a);
    if (b === 0n) return;
    for (const dividend of [a, a * b, a * b - 1n]) {
      mp.mp_div(q, r, int(dividend), y);
      same(q.value, o.quot(dividend, b));
      same(r.value, o.mod(dividend, b));
    }
  });
}

export function checkModular(a, b, m, exponent = 11n) {
  mp.mp_scope(() => {
    for (const d of [MP_NEW, mp.MP_NEWSEC])
      same(mp.mp_modexp(MP_NEW, int(a), int(exponent, d), int(m)), o.power(a, exponent, m));
    const mm = mp.mpmont_create(int(m | 1n));
    const product = mp.mpmont_mul(mm, MP_NEW, int(a), int(b));
    same(mp.mpmont_mul(mm, product, product, mm.r2), o.mod(a * b, m | 1n));
    same(mp.mpmont_mul(mm, product, mm.r, int(b)), o.mod(b, m | 1n));
  });
}
