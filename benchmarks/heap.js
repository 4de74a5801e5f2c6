// node benchmarks/heap.js: the smallest fixed buffer, in whole KiB, in which each operation succeeds.

import * as mp from "catacomb-mp";
import { operand } from "./support/values.js";

const OPERATIONS = {
  mp_mul: (a, b) => mp.mp_mul(mp.MP_NEW, a, b),
  "mp_mul, then mp_mod": (a, b, m) => mp.mp_mod(a, mp.mp_mul(a, a, b), m),
  mp_tostring: (a) => mp.mp_tostring(a),
  mp_gcd: (a, b, m) => mp.mp_gcd({ value: a }, { value: b }, { value: m }, a, b),
  mpmont_mul: (a, b, m) => mp.mpmont_mul(mp.mpmont_create(m), a, a, b),
  "mp_modexp, to the 65537": (a, b, m) => mp.mp_modexp(a, a, mp.mp_fromnumber(b, 65537), m),
  "mp_modexp, burnt": (a, b, m) => mp.mp_modexp(a, a, (mp.mp_burn(b), b), m),
};

function leastHeap(run, bits) {
  for (let size = 4; ; size++) {
    mp.mparena_reset();
    mp.mparena_init({ buffer: new ArrayBuffer(size * 1024) });
    try {
      run(...[1, 2, 3].map((seed) => mp.mp_frombigint(mp.MP_NEW, operand(bits, seed))));
      return `${size} KiB`;
    } catch (error) {
      if (error.code !== "OUT_OF_MEMORY") throw error;
    }
  }
}

console.log("| Operation | 256 bits | 2048 bits | 4096 bits |\n| --- | --: | --: | --: |");
for (const [name, run] of Object.entries(OPERATIONS)) {
  console.log(`| ${name} | ${[256, 2048, 4096].map((bits) => leastHeap(run, bits)).join(" | ")} |`);
}
