import { same } from "../support/checks.js";
import { describeAllKernels, int, itScoped, mp, seeded } from "../support/harness.js";
import * as o from "../support/oracle.js";
import { ones } from "../support/vectors.js";

describeAllKernels("modular sums", () => {
  for (const kind of ["MP_NEW", "MP_NEWSEC"]) {
    itScoped(`are right at the ends of the range and just past it, modulo an ${kind}`, () => {
      for (const n of [1, 2, 3, 4, 7, 8, 17, 18, 19, 20]) {
        const lowest = 1n << BigInt(32 * n - 32);
        for (const m of [ones(n), lowest, lowest + 1n, ones(n) - lowest + 1n, seeded(n, 1)]) {
          const modulus = int(m, mp[kind]);
          // The last is the largest with m's top word.
          const values = [0n, 1n, m >> 1n, seeded(n, 2) % m, m - 1n, m, ones(n), m | (lowest - 1n)];
          for (const a of values) {
            for (const b of values) {
              const [x, y] = [int(a), int(b)];
              same(mp.mp_modadd(x, x, y, modulus), o.mod(a + b, m));
              same(mp.mp_modsub(y, int(a), y, modulus), o.mod(a - b, m));
            }
          }
        }
      }
    });
  }
});
