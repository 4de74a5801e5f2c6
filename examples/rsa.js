// RSA key generation and a blinded private operation, with burnt keys. node:crypto checks both.
//
// This is an example, and has not been audited. Key generation takes time that depends on the key.

import assert from "node:assert/strict";
import { createHash, createPrivateKey, createPublicKey, sign, verify } from "node:crypto";
import * as mp from "catacomb-mp";

const { MP_NEW, MP_NEWSEC } = mp;
const PUBLIC_EXPONENT = 65537;

/** A prime with its top two bits set, so that two of them make a modulus of full length. */
function generatePrime(bits, onProgress) {
  let p = MP_NEWSEC;
  do {
    p = mp.mprand(p, bits);
    p = mp.mp_setbit(p, p, bits - 2);
    p = mp.pgen_nextprime(p, p, onProgress);
  } while (mp.mp_bits(p) !== bits || mp.mp_modn(p, PUBLIC_EXPONENT) === 1);
  return p;
}

/** The members have their names in a JSON Web Key. The scope passes them outward, and releases the rest. */
function generateKey(bits, onProgress) {
  return mp.mp_scope(() => {
    const e = mp.mp_fromuint(MP_NEW, PUBLIC_EXPONENT);
    const [p, q] = [0, 1].map(() => generatePrime(bits / 2, onProgress));
    const [p1, q1] = [p, q].map((prime) => mp.mp_subn(MP_NEW, prime, 1));
    const d = mp.mp_modinv(MP_NEW, e, mp.mp_lcm(MP_NEW, p1, q1));
    const [dp, dq] = [p1, q1].map((order) => mp.mp_mod(MP_NEW, d, order));
    // A product of secrets is burnt, but this one is public.
    const n = mp.mp_declassify(MP_NEW, mp.mp_mul(MP_NEW, p, q));
    return { n, e, d, p, q, dp, dq, qi: mp.mp_modinv(MP_NEW, q, p) };
  });
}

/** c^d mod n, by Garner's formula. Reducing c and joining the halves take time that depends on c and the key. */
function crtPower({ p, q, dp, dq, qi }, c) {
  const low = mp.mp_modexp(MP_NEW, c, dq, q);
  let h = mp.mp_modexp(MP_NEW, c, dp, p);
  h = mp.mp_sub(h, h, low);
  h = mp.mp_modmul(h, h, qi, p);
  h = mp.mp_mul(h, h, q);
  return mp.mp_add(h, h, low);
}

/**
 * c^d mod n, blinded. The key meets only c * r^e for a fresh random r, so whoever chooses c does not know what
 * was timed. That gives c^d * r, and r is then divided out.
 */
function privateOperation(key, d, c) {
  const { n, e } = key;
  return mp.mp_scope(() => {
    // The chance that r shares a factor with n, and so has no inverse, is that of guessing the key.
    const r = mp.mprand_range(MP_NEWSEC, n);
    const blinded = mp.mp_modmul(MP_NEW, c, mp.mp_modexp(MP_NEW, r, e, n), n);
    return mp.mp_modmul(d, crtPower(key, blinded), mp.mp_modinv(MP_NEW, r, n), n);
  });
}

/** PKCS #1 v1.5 with SHA-256. */
function signMessage(key, message) {
  const size = mp.mp_octets(key.n);
  const tail = Buffer.from(
    `003031300d060960864801650304020105000420${createHash("sha256").update(message).digest("hex")}`,
    "hex",
  );
  let m = mp.mp_loadb(
    MP_NEW,
    Buffer.concat([Buffer.of(0, 1), Buffer.alloc(size - 2 - tail.length, 0xff), tail]),
  );
  m = privateOperation(key, m, m);
  const signature = mp.mp_tobytes(m, { length: size });
  mp.mp_drop(m);
  return signature;
}

let candidates = 0;
const key = generateKey(2048, () => void candidates++);
console.log(`generated a ${mp.mp_bits(key.n)}-bit key after testing ${candidates} candidates`);
assert([key.d, key.p, key.q, key.dp, key.dq, key.qi].every((m) => mp.mp_f(m) & mp.MP_BURN));

// Exporting makes strings of the secrets, which nothing can wipe. It is done here only for the check.
const members = Object.entries(key).map(([name, m]) => [
  name,
  Buffer.from(mp.mp_tobytes(m)).toString("base64url"),
]);
const imported = createPrivateKey({
  format: "jwk",
  key: { kty: "RSA", ...Object.fromEntries(members) },
});
const message = Buffer.from("attack at dawn");
const signature = signMessage(key, message);
assert(verify("sha256", message, createPublicKey(imported), signature));
assert(sign("sha256", message, imported).equals(signature));
console.log("node:crypto imported the key and verified the signature");

mp.mp_dropall(key);
console.log(mp.mparena_report());
