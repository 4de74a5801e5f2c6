import { same } from "../../support/checks.js";
import { describeAllKernels, int, itScoped, mp, seeded } from "../../support/harness.js";
import { ones } from "../../support/vectors.js";

describeAllKernels("powers of even numbers", () => {
  itScoped("are right whether the twos are taken out or left in", () => {
    for (const odd of [1n, -5n, ones(1), seeded(3, 1) | 1n]) {
      for (const twos of [1n, 7n, 31n, 32n, 33n, 95n]) {
        for (const e of [1n, 2n, 3n, 11n, 16n, 64n, 319n, 320n, 513n]) {
          const a = int(odd << twos);
          same(mp.mp_exp(a, a, int(e)), (odd << twos) ** e);
        }
      }
    }
  });
});
