// ECDSA verification on P-256, checked on signatures from node:crypto.

import assert from "node:assert/strict";
import { createHash, generateKeyPairSync, sign } from "node:crypto";
import * as mp from "catacomb-mp";

const { MP_NEW } = mp;
const hex = (text) => mp.mp_fromstring(MP_NEW, text, 16);

function createCurve() {
  return {
    p: hex("ffffffff 00000001 00000000 00000000 00000000 ffffffff ffffffff ffffffff"),
    n: hex("ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551"),
    b: hex("5ac635d8 aa3a93e7 b3ebbd55 769886bc 651d06b0 cc53b0f6 3bce3c3e 27d2604b"),
    g: {
      x: hex("6b17d1f2 e12c4247 f8bce6e5 63a440f2 77037d81 2deb33a0 f4a13945 d898c296"),
      y: hex("4fe342e2 fe1a7f9b 8ee7eb4a 7c0f9e16 2bce3357 6b315ece cbb64068 37bf51f5"),
    },
  };
}

// Each of these makes a new integer, and the scope around its caller releases it.
const add = (a, b) => mp.mp_add(MP_NEW, a, b);
const sub = (a, b) => mp.mp_sub(MP_NEW, a, b);
const mul = (a, b) => mp.mp_mul(MP_NEW, a, b);
const mod = (a, m) => mp.mp_mod(MP_NEW, a, m);

/** The sum of two affine points on y^2 = x^3 - 3x + b. Null is the point at infinity. */
function addPoints({ p }, s, t) {
  if (s === null || t === null) return s ?? t;
  return mp.mp_scope(() => {
    const sameX = mp.mp_eq(s.x, t.x);
    if (sameX && mp.MP_ZEROP(mod(add(s.y, t.y), p))) return null;
    const rise = sameX ? mul(mp.MP_THREE, sub(mul(s.x, s.x), mp.MP_ONE)) : sub(t.y, s.y);
    const run = sameX ? add(s.y, s.y) : sub(t.x, s.x);
    const slope = mod(mul(rise, mp.mp_modinv(MP_NEW, run, p)), p);
    const x = mod(sub(mul(slope, slope), add(s.x, t.x)), p);
    return { x: mp.mp_keep(x), y: mp.mp_keep(mod(sub(mul(slope, sub(s.x, x)), s.y), p)) };
  });
}

function isOnCurve({ p, b }, { x, y }) {
  return mp.MP_ZEROP(mod(sub(mul(y, y), add(mul(x, sub(mul(x, x), mp.MP_THREE)), b)), p));
}

function verify(curve, q, message, signature) {
  return mp.mp_scope(() => {
    const { n, g } = curve;
    const [r, s] = [0, 32].map((at) => mp.mp_loadb(MP_NEW, signature.subarray(at, at + 32)));
    if (!isOnCurve(curve, q) || ![r, s].every((m) => mp.MP_POSP(m) && mp.MP_CMP(m, "<", n)))
      return false;
    const z = mp.mp_loadb(MP_NEW, createHash("sha256").update(message).digest());
    const w = mp.mp_modinv(MP_NEW, s, n);
    const [u, v] = [z, r].map((m) => mod(mul(m, w), n));

    // u * g + v * q, with one chain of doublings for both.
    const addends = [null, g, q, addPoints(curve, g, q)];
    let sum = null;
    for (let bit = mp.mp_bits(n) - 1; bit >= 0; bit--) {
      sum = addPoints(curve, sum, sum);
      sum = addPoints(curve, sum, addends[mp.mp_testbit(u, bit) + 2 * mp.mp_testbit(v, bit)]);
    }
    return sum !== null && mp.mp_eq(mod(sum.x, n), r);
  });
}

mp.mp_scope(() => {
  const curve = createCurve();
  for (const message of ["", "attack at dawn", "retreat at dusk"]) {
    const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const jwk = publicKey.export({ format: "jwk" });
    const [x, y] = [jwk.x, jwk.y].map((text) =>
      mp.mp_loadb(MP_NEW, Buffer.from(text, "base64url")),
    );
    const signature = sign("sha256", Buffer.from(message), {
      key: privateKey,
      dsaEncoding: "ieee-p1363",
    });
    assert(verify(curve, { x, y }, message, signature));
    assert(!verify(curve, { x, y }, `${message}!`, signature));
    assert(!verify(curve, { x, y }, message, Buffer.alloc(64)));
  }
});
console.log("accepted the signatures of node:crypto, and refused forgeries");
console.log(mp.mparena_report());
