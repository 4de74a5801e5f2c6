// ECDSA verification on P-256, written as a Catacomb module would be: a context that holds the curve, points in
// projective coordinates, and destinations that are reused, so that the loop allocates nothing.
//
// This is an example. It is not constant-time, and has not been audited. ../ecdsa.js checks it against node:crypto.

import * as mp from "catacomb-mp";

const { MP_NEW, MP_ZERO, MP_ZEROP, mp_modadd, mp_modsub, mp_testbit, mpmont_mul } = mp;

const BITS = 256;
const WINDOW_BITS = 4;

// The field. Its elements are in Montgomery form.
const add = (curve, d, a, b) => mp_modadd(d, a, b, curve.p);
const sub = (curve, d, a, b) => mp_modsub(d, a, b, curve.p);
const mul = (curve, d, a, b) => mpmont_mul(curve.mm, d, a, b);

/** The curve y^2 = x^3 - 3x + b, with the odd multiples g of a generator of order n. Release it with `mp_dropall`. */
export function createCurve() {
  return mp.mp_scope(() => {
    const hex = (text) => mp.mp_fromstring(MP_NEW, text, 16);
    const p = hex("ffffffff 00000001 00000000 00000000 00000000 ffffffff ffffffff ffffffff");
    const n = hex("ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551");
    const b = hex("5ac635d8 aa3a93e7 b3ebbd55 769886bc 651d06b0 cc53b0f6 3bce3c3e 27d2604b");
    const x = hex("6b17d1f2 e12c4247 f8bce6e5 63a440f2 77037d81 2deb33a0 f4a13945 d898c296");
    const y = hex("4fe342e2 fe1a7f9b 8ee7eb4a 7c0f9e16 2bce3357 6b315ece cbb64068 37bf51f5");
    const curve = { p, n, b, mm: mp.mpmont_create(p), g: null };
    curve.g = oddMultiples(curve, x, y);
    return curve;
  });
}

// A point { x, y, z } stands for the affine point (x/z^2, y/z^3), and for infinity if z is zero.
const newInfinity = () => ({ x: mp.mp_new(0, 0), y: mp.mp_new(0, 0), z: mp.mp_new(0, 0) });
const newTemporaries = () => ({ a: MP_NEW, b: MP_NEW, c: MP_NEW });

/** Doubles the point in place. `t` holds temporaries. */
function double(curve, t, point) {
  let { x, y, z } = point;
  t.a = mul(curve, t.a, z, z);
  t.b = sub(curve, t.b, x, t.a);
  t.a = add(curve, t.a, x, t.a);
  t.a = mul(curve, t.a, t.a, t.b);
  t.b = add(curve, t.b, t.a, t.a);
  t.a = add(curve, t.a, t.a, t.b); // The slope's numerator, 3(x^2 - z^4).
  z = mul(curve, z, z, y);
  point.z = add(curve, z, z, z);
  y = mul(curve, y, y, y);
  y = add(curve, y, y, y);
  t.b = mul(curve, t.b, x, y);
  t.b = add(curve, t.b, t.b, t.b); // 4xy^2
  x = mul(curve, x, t.a, t.a);
  x = sub(curve, x, x, t.b);
  point.x = sub(curve, x, x, t.b);
  y = mul(curve, y, y, y);
  y = add(curve, y, y, y); // 8y^4
  t.b = sub(curve, t.b, t.b, point.x);
  t.b = mul(curve, t.b, t.b, t.a);
  point.y = sub(curve, y, t.b, y);
}

/** Adds the affine point `other` to the point in place. */
function addTo(curve, t, point, other) {
  if (MP_ZEROP(point.z)) {
    point.x = add(curve, point.x, other.x, MP_ZERO);
    point.y = add(curve, point.y, other.y, MP_ZERO);
    point.z = add(curve, point.z, curve.mm.r, MP_ZERO);
    return;
  }

  t.c = mul(curve, t.c, point.z, point.z);
  t.a = mul(curve, t.a, other.x, t.c);
  t.a = sub(curve, t.a, t.a, point.x); // The run.
  t.c = mul(curve, t.c, t.c, point.z);
  t.b = mul(curve, t.b, other.y, t.c);
  t.b = sub(curve, t.b, t.b, point.y); // The rise.
  if (MP_ZEROP(t.a) && MP_ZEROP(t.b)) return double(curve, t, point);

  // A point and its negative have no run, so z becomes zero.
  let { x, y } = point;
  point.z = mul(curve, point.z, point.z, t.a);
  t.c = mul(curve, t.c, t.a, t.a);
  t.a = mul(curve, t.a, t.a, t.c); // run^3
  t.c = mul(curve, t.c, t.c, x); // x * run^2
  x = mul(curve, x, t.b, t.b);
  x = sub(curve, x, x, t.a);
  x = sub(curve, x, x, t.c);
  point.x = sub(curve, x, x, t.c);
  t.c = sub(curve, t.c, t.c, point.x);
  t.c = mul(curve, t.c, t.c, t.b);
  y = mul(curve, y, y, t.a);
  point.y = sub(curve, y, t.c, y);
}

// The rest makes new integers freely, outside the loop, and leaves them to the caller's scope.

const enter = ({ mm }, m) => mpmont_mul(mm, MP_NEW, m, mm.r2);
const leave = ({ mm }, m) => mp.mpmont_reduce(mm, MP_NEW, m);

function toAffine(curve, { x, y, z }) {
  const inverse = enter(curve, mp.mp_modinv(MP_NEW, leave(curve, z), curve.p));
  const square = mul(curve, MP_NEW, inverse, inverse);
  const cube = mul(curve, inverse, inverse, square);
  return { x: mul(curve, square, x, square), y: mul(curve, cube, y, cube) };
}

/** 1, 3, 5, ... times (x, y), as affine points: one for each value that a window can have. */
function oddMultiples(curve, x, y) {
  const [t, sum, doubled] = [newTemporaries(), newInfinity(), newInfinity()];
  const multiples = [{ x: enter(curve, x), y: enter(curve, y) }];
  addTo(curve, t, sum, multiples[0]);
  addTo(curve, t, doubled, multiples[0]);
  double(curve, t, doubled);
  const twice = toAffine(curve, doubled);
  while (multiples.length < 2 ** (WINDOW_BITS - 1)) {
    addTo(curve, t, sum, twice);
    multiples.push(toAffine(curve, sum));
  }
  return multiples;
}

/** Digits, each zero or odd, with m = the sum of digits[i] * 2^i. Only about one in five is not zero. */
function windowsOf(m) {
  const digits = new Uint8Array(BITS);
  for (let at = 0; at < BITS; at += digits[at] === 0 ? 1 : WINDOW_BITS) {
    if (!mp_testbit(m, at)) continue;
    for (let i = 0; i < WINDOW_BITS; i++) if (mp_testbit(m, at + i)) digits[at] |= 1 << i;
  }
  return digits;
}

/** u * g + v * q, from the odd multiples of q, with one chain of doublings for both. */
function sumOfMultiples(curve, u, v, q) {
  const [t, sum, uDigits, vDigits] = [newTemporaries(), newInfinity(), windowsOf(u), windowsOf(v)];
  for (let at = BITS - 1; at >= 0; at--) {
    double(curve, t, sum);
    if (uDigits[at] !== 0) addTo(curve, t, sum, curve.g[uDigits[at] >> 1]);
    if (vDigits[at] !== 0) addTo(curve, t, sum, q[vDigits[at] >> 1]);
  }
  return sum;
}

function isOnCurve({ p, b }, x, y) {
  if (mp.MP_CMP(x, ">=", p) || mp.MP_CMP(y, ">=", p)) return false;
  let right = mp.mp_sqr(MP_NEW, x);
  right = mp.mp_subn(right, right, 3);
  right = mp.mp_mul(right, right, x);
  return mp.mp_eq(mp.mp_modmul(MP_NEW, y, y, p), mp_modadd(right, right, b, p));
}

/** Whether `signature`, r and then s, signs a SHA-256 digest under `publicKey`, which is 4, x and then y. */
export function verify(curve, publicKey, digest, signature) {
  if (publicKey.length !== 65 || publicKey[0] !== 4) return false;
  if (digest.length !== 32 || signature.length !== 64) return false;
  return mp.mp_scope(() => {
    const { n } = curve;
    const load = (bytes, at) => mp.mp_loadb(MP_NEW, bytes.subarray(at, at + 32));
    const [x, y, r, s] = [
      load(publicKey, 1),
      load(publicKey, 33),
      load(signature, 0),
      load(signature, 32),
    ];
    if (!isOnCurve(curve, x, y) || ![r, s].every((m) => mp.MP_POSP(m) && mp.MP_CMP(m, "<", n)))
      return false;

    const w = mp.mp_modinv(MP_NEW, s, n);
    const [u, v] = [load(digest, 0), r].map((m) => mp.mp_modmul(MP_NEW, m, w, n));
    const sum = sumOfMultiples(curve, u, v, oddMultiples(curve, x, y));
    return (
      !MP_ZEROP(sum.z) && mp.mp_eq(mp.mp_mod(MP_NEW, leave(curve, toAffine(curve, sum).x), n), r)
    );
  });
}
