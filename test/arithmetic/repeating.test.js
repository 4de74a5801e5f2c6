// When limbs repeat, every rounding error in a column falls the same way, so its sums are at their largest.

import { same } from "../support/checks.js";
import { cell, describeAllKernels, int, itScoped, mp } from "../support/harness.js";
import * as o from "../support/oracle.js";

const { MP_NEW } = mp;

const repeatedByte = (byte, count) => (BigInt(byte) * ((1n << BigInt(8 * count)) - 1n)) / 255n;

describeAllKernels("numbers whose bits repeat", () => {
  itScoped("floor(2^8192 / 7) is squared exactly", () => {
    const x = (1n << 8192n) / 7n;
    same(mp.mp_sqr(MP_NEW, int(x)), x * x);
  });

  itScoped("one byte 384 times is raised to a power exactly", () => {
    const [x, m] = [repeatedByte(0x63, 384), (1n << 3072n) - 1103717n];
    same(mp.mp_modexp(MP_NEW, int(x), int(65537), int(m)), o.power(x, 65537n, m));
  });

  itScoped("any byte 768 times is the root of its square and its cube", () => {
    for (let byte = 1; byte < 256; byte++) {
      const z = repeatedByte(byte, 768);
      const [root, degree] = [cell(), cell()];
      same(mp.mp_sqrt(MP_NEW, int(z * z)), z);
      same(mp.mp_nthrt(MP_NEW, int(z ** 3n), mp.MP_THREE, null), z);
      mp.mp_perfect_power_p(root, degree, int(z * z));
      same(mp.mp_exp(MP_NEW, root.value, degree.value), z * z);
      same(degree.value, 2n);
    }
  });
});
