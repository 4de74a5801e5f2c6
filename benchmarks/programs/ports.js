// The curve examples beside @noble/curves. Both start from bytes, and neither hashes.

import { createECDH } from "node:crypto";
import { createCurve, verify } from "../../examples/ecdsa.js";
import { createField, x25519 } from "../../examples/x25519.js";
import { euclidInverse } from "../support/bigint.js";
import { toBytes } from "../support/inputs.js";
import { operand } from "../support/values.js";

const CALLS = 16;
export const P256_ORDER = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;

const bytesOf = (value) => toBytes(value, 32);

function publicKeyOf(secret) {
  const pair = createECDH("prime256v1");
  pair.setPrivateKey(bytesOf(secret));
  return pair.getPublicKey();
}

/** A key, a digest and its signature. It is made here so that it repeats, and warms up neither library. */
export function signed(secret, nonce, digest) {
  const r = BigInt(`0x${publicKeyOf(nonce).toString("hex", 1, 33)}`) % P256_ORDER;
  const s = (euclidInverse(nonce, P256_ORDER) * (digest + r * secret)) % P256_ORDER;
  return [publicKeyOf(secret), bytesOf(digest), Buffer.concat([r, s].map(bytesOf))];
}

/** Calls `work` on the arguments that `make` gives for each seed. */
function calling(work, make) {
  const inputs = Array.from({ length: CALLS }, (_, seed) => make(3 * seed));
  const results = [];
  function run() {
    for (let i = 0; i < CALLS; i++) results[i] = work(inputs[i][0], inputs[i][1], inputs[i][2]);
  }
  return { run, answers: () => results };
}

const signature = (seed) =>
  signed(operand(255, seed), operand(255, seed + 1), operand(256, seed + 2));
const scalarAndPoint = (seed) => [bytesOf(operand(256, seed)), bytesOf(operand(256, seed + 1))];

export const PORT_PROGRAMS = {
  "examples/ecdsa.js, verification": {
    simd: () => calling(verify.bind(null, createCurve()), signature),
    async "@noble/curves"() {
      const { p256 } = await import("@noble/curves/nist.js");
      const options = { prehash: false, lowS: false };
      return calling((key, digest, bytes) => p256.verify(bytes, digest, key, options), signature);
    },
  },
  "examples/x25519.js, shared secret": {
    simd: () => calling(x25519.bind(null, createField()), scalarAndPoint),
    async "@noble/curves"() {
      const noble = await import("@noble/curves/ed25519.js");
      return calling(noble.x25519.getSharedSecret, scalarAndPoint);
    },
  },
};
