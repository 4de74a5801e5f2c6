// Finds a 512-bit safe prime, one for which (p - 1)/2 is prime too, and shows its progress. node:crypto checks it.

import assert from "node:assert/strict";
import { checkPrimeSync } from "node:crypto";
import * as mp from "catacomb-mp";

/** Returning false would cancel the search. */
function showProgress(tested) {
  if (tested % 20 === 0) process.stdout.write(".");
}

let p = mp.mprand(mp.MP_NEW, 512);
p = mp.pgen_nextsafeprime(p, p, showProgress);
console.log(`\n0x${mp.mp_tostring(p, 16)}`);

const half = mp.mp_lsr(mp.MP_NEW, p, 1);
for (const m of [p, half]) assert(checkPrimeSync(mp.mp_tobytes(m)));
console.log(`node:crypto agrees that this is a safe prime of ${mp.mp_bits(p)} bits`);

mp.mp_dropall([p, half]);
console.log(mp.mparena_report());
