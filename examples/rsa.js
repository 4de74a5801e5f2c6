// RSA key generation and the CRT private operation, with burnt keys. node:crypto checks both.

import assert from "node:assert/strict";
import { createHash, createPrivateKey, createPublicKey, sign, verify } from "node:crypto";
import * as mp from "catacomb-mp";

const { MP_NEW, MP_NEWSEC, MP_ONE } = mp;

/** A prime with its top two bits set, so that two of them make a modulus of full length. */
function generatePrime(bits, e, onProgress) {
  const remainder = mp.mp_new(0, mp.MP_BURN);
  let p = MP_NEWSEC;
  do {
    p = mp.mprand(p, bits);
    p = mp.mp_setbit(p, p, bits - 2);
    p = mp.pgen_nextprime(p, p, onProgress);
  } while (mp.mp_bits(p) !== bits || mp.mp_eq(mp.mp_mod(remainder, p, e), MP_ONE));
  mp.mp_drop(remainder);
  return p;
}

/** The members have their names in a JSON Web Key. */
function generateKey(bits, onProgress) {
  const e = mp.mp_fromuint(MP_NEW, 65537);
  const [p, q] = [0, 1].map(() => generatePrime(bits / 2, e, onProgress));
  const [p1, q1] = [p, q].map((prime) => mp.mp_sub(MP_NEW, prime, MP_ONE));
  let d = mp.mp_mul(MP_NEW, p1, q1);
  d = mp.mp_modinv(d, e, d);
  const [dp, dq] = [p1, q1].map((order) => mp.mp_mod(order, d, order));
  return { n: mp.mp_mul(MP_NEW, p, q), e, d, p, q, dp, dq, qi: mp.mp_modinv(MP_NEW, q, p) };
}

/** c^d mod n, by Garner's formula. */
function privateOperation({ p, q, dp, dq, qi }, d, c) {
  let h = mp.mp_modexp(MP_NEW, c, dp, p);
  const low = mp.mp_modexp(MP_NEW, c, dq, q);
  h = mp.mp_sub(h, h, low);
  h = mp.mp_mul(h, h, qi);
  h = mp.mp_mod(h, h, p);
  h = mp.mp_mul(h, h, q);
  d = mp.mp_add(d, h, low);
  [h, low].forEach(mp.mp_drop);
  return d;
}

function toBytes(m, size = mp.mp_octets(m)) {
  const bytes = Buffer.alloc(size);
  mp.mp_storeb(m, bytes);
  return bytes;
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
  const signature = toBytes(m, size);
  mp.mp_drop(m);
  return signature;
}

let candidates = 0;
const key = generateKey(2048, () => void candidates++);
console.log(`generated a ${mp.mp_bits(key.n)}-bit key after testing ${candidates} candidates`);
assert([key.d, key.p, key.q, key.dp, key.dq, key.qi].every((m) => mp.mp_f(m) & mp.MP_BURN));

// Exporting makes strings of the secrets, which nothing can wipe. It is done here only for the check.
const members = Object.entries(key).map(([name, m]) => [name, toBytes(m).toString("base64url")]);
const imported = createPrivateKey({
  format: "jwk",
  key: { kty: "RSA", ...Object.fromEntries(members) },
});
const message = Buffer.from("attack at dawn");
const signature = signMessage(key, message);
assert(verify("sha256", message, createPublicKey(imported), signature));
assert.deepEqual(signature, sign("sha256", message, imported));
console.log("node:crypto imported the key and verified the signature");

Object.values(key).forEach(mp.mp_drop);
console.log(mp.mparena_report());
