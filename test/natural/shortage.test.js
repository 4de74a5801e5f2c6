// In the least heap that will do, each method has given way to one that needs less room.

import { expect } from "chai";
import { big, describeAllKernels, freshHeap, int, mp } from "../support/harness.js";
import { unlessFull } from "../support/heaps.js";
import * as o from "../support/oracle.js";
import { randomFrom } from "../support/random.js";
import { structured } from "../support/structured.js";

const { MP_NEW } = mp;

/** Each has the lengths of m to try, a call on a and m of that length and w of twice it, and the right value. */
const CALLS = {
  "a product in place": [
    [20, 60, 95, 155, 1000],
    (a, m, w) => mp.mp_mul(w, (mp.mp_abs(w, a), w), m),
    (a, m) => a * m,
  ],
  "a quotient": [[20, 80, 255, 300], (a, m, w) => mp.mp_quot(MP_NEW, w, m), (a, m, w) => w / m],
  "Barrett's halves": [
    [20, 64, 200],
    (a, m, w) => mp.mpbarrett_reduce(mp.mpbarrett_create(m), w, w),
    (a, m, w) => w % m,
  ],
  "a Montgomery product": [
    [16, 30, 128],
    (a, m) => [mp.mpmont_create(m)].map((mm) => mp.mpmont_mul(mm, a, a, mm.r))[0],
    (a, m) => a % m,
  ],
  "the Lucas test": [
    [17],
    (a) => mp.pgen_nextprime(a, mp.mp_lslc(a, mp.MP_ZERO, 521)),
    () => 2n ** 521n - 1n,
  ],
};

describeAllKernels("short of room", () => {
  for (const [name, [lengths, call, right]] of Object.entries(CALLS)) {
    it(`${name} is right in every heap that it fits`, () => {
      const { kernels, fused } = mp.mparena_stats();
      const random = randomFrom(1);
      for (const n of lengths) {
        let fitted = 0;
        for (let maxBytes = 4096; fitted < 25; maxBytes += 32 + 2 * n) {
          freshHeap({ kernels, fused, maxBytes });
          const top = 1n << BigInt(32 * n - 1);
          const values = [
            structured(random, n),
            structured(random, n) | top | 1n,
            structured(random, 2 * n),
          ].map(o.abs);
          const result = unlessFull(() =>
            mp.mp_scope(() => call(...values.map((value) => int(value)))),
          );
          const value = result && unlessFull(() => big(result));
          if (value === null) continue;
          expect(value === right(...values), `${n} words in ${maxBytes} bytes`).to.equal(true);
          fitted++;
        }
      }
      mp.mparena_reset();
    });
  }
});
