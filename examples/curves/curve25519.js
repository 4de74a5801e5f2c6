// X25519 (RFC 7748) over mpreduce, with a burnt scalar: every word that depends on it is zeroed afterwards.
//
// This is an example. It is not constant-time, since it branches on the scalar's bits, and has not been audited.
// ../x25519.js checks it against node:crypto.

import * as mp from "catacomb-mp";

const { MP_NEW, MP_NEWSEC, MP_ONE, MP_ZERO } = mp;
const { mp_add, mp_modsub, mp_mul, mp_muln, mp_sqr, mp_testbit, mpreduce_do } = mp;

/** (A - 2)/4, for the curve y^2 = x^3 + Ax^2 + x. */
const A24 = 121665;

/** The field of 2^255 - 19 elements. Release it with `mpreduce_destroy`. */
export function createField() {
  return mp.mp_scope(() =>
    mp.mpreduce_create(mp.mp_subn(MP_NEW, mp.mp_lsl(MP_NEW, MP_ONE, 255), 19)),
  );
}

const sub = (field, d, a, b) => mp_modsub(d, a, b, field.p);
const reduce = (field, x) => mpreduce_do(field, x, x);
const mul = (field, d, a, b) => reduce(field, mp_mul(d, a, b));
const sqr = (field, d, a) => reduce(field, mp_sqr(d, a));

/**
 * Adds `doubled` to `summed` and then doubles it. The x of their difference is u, and `t` holds temporaries.
 * Each sum goes only into a product, so it needs no reduction of its own.
 */
function step(field, t, u, doubled, summed) {
  t.a = mp_add(t.a, doubled.x, doubled.z);
  t.b = sub(field, t.b, doubled.x, doubled.z);
  t.c = mp_add(t.c, summed.x, summed.z);
  t.d = sub(field, t.d, summed.x, summed.z);
  t.c = mul(field, t.c, t.c, t.b);
  t.d = mul(field, t.d, t.d, t.a);
  summed.x = mp_add(summed.x, t.d, t.c);
  summed.x = sqr(field, summed.x, summed.x);
  t.d = sub(field, t.d, t.d, t.c);
  t.d = sqr(field, t.d, t.d);
  summed.z = mul(field, summed.z, t.d, u);

  t.a = sqr(field, t.a, t.a);
  t.b = sqr(field, t.b, t.b);
  doubled.x = mul(field, doubled.x, t.a, t.b);
  t.b = sub(field, t.b, t.a, t.b);
  t.c = reduce(field, mp_muln(t.c, t.b, A24));
  t.c = mp_add(t.c, t.c, t.a);
  doubled.z = mul(field, doubled.z, t.b, t.c);
}

/** The x of a scalar times a point, each of the three as 32 bytes. The caller must wipe the bytes of secrets. */
export function x25519(field, scalarBytes, pointBytes) {
  if (scalarBytes.length !== 32 || pointBytes.length !== 32)
    throw new RangeError("X25519 takes 32 bytes");
  return mp.mp_scope(() => {
    let k = mp.mp_loadl(MP_NEWSEC, scalarBytes);
    for (const bit of [0, 1, 2]) k = mp.mp_clearbit(k, k, bit);
    k = mp.mp_setbit(k, k, 254);
    let u = mp.mp_loadl(MP_NEW, pointBytes);
    u = reduce(field, mp.mp_clearbit(u, u, 255));

    // Burn follows values, not branches. These depend on k only through a branch, so they must start burnt.
    const secret = (m) => mp.mp_abs(MP_NEWSEC, m);
    const low = { x: secret(MP_ONE), z: secret(MP_ZERO) };
    const high = { x: secret(u), z: secret(MP_ONE) };
    const t = { a: MP_NEWSEC, b: MP_NEWSEC, c: MP_NEWSEC, d: MP_NEWSEC };
    for (let bit = 254; bit >= 0; bit--) {
      if (mp_testbit(k, bit)) step(field, t, u, high, low);
      else step(field, t, u, low, high);
    }

    // Fermat's inverse takes zero to zero, which is the answer for a point of small order.
    const inverse = mp.mpreduce_exp(field, MP_NEW, low.z, mp.mp_subn(MP_NEW, field.p, 2));
    return mp.mp_tobytes(mul(field, MP_NEW, low.x, inverse), { length: 32, littleEndian: true });
  });
}
