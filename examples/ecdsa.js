// Checks the ECDSA verification in curves/p256.js against node:crypto.

import assert from "node:assert/strict";
import { createHash, generateKeyPairSync, sign } from "node:crypto";
import * as mp from "catacomb-mp";
import { createCurve, verify } from "./curves/p256.js";

const curve = createCurve();
const sha256 = (message) => createHash("sha256").update(message).digest();
for (const message of ["", "attack at dawn", "retreat at dusk"]) {
  const keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const publicKey = keys.publicKey.export({ type: "spki", format: "der" }).subarray(-65);
  const signature = sign("sha256", Buffer.from(message), {
    key: keys.privateKey,
    dsaEncoding: "ieee-p1363",
  });
  assert(verify(curve, publicKey, sha256(message), signature));
  assert(!verify(curve, publicKey, sha256(`${message}!`), signature));
  assert(!verify(curve, publicKey, sha256(message), Buffer.alloc(64)));
}
mp.mp_dropall(curve);
console.log("accepted the signatures of node:crypto, and refused forgeries");
console.log(mp.mparena_report());
