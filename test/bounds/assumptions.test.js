// What the check assumes is tested here, on the real kernels and the operands that strain it most.

import { expect } from "chai";
import { describeAllKernels, mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import { randomFrom } from "../support/random.js";
import { structured } from "../support/structured.js";
import { scratchWords } from "../support/vectors.js";
import { LARGEST_DIGIT, largestLimb } from "./assumptions.js";

function packed(value, count, width) {
  const n = o.words(value);
  return mp.scratchLimbs(count, scratchWords(value, n), n, width);
}

const largestOf = (v, count) =>
  Math.max(...mp.doubles.subarray(v / 2, v / 2 + count).map(Math.abs));

describeAllKernels("the assumptions of the check of bounds", () => {
  it("pack gives limbs, at every width", () => {
    const random = randomFrom(1);
    const [narrowest, widest] = mp.kernels.fused ? [38, 49] : [20, 24];
    for (let width = narrowest; width <= widest; width++) {
      for (let n = 1; n <= 100; n++) {
        const count = Math.ceil((32 * n + 1) / width);
        const limbs = packed(structured(random, n), count, width);
        expect(largestOf(limbs, count)).to.be.at.most(largestLimb(mp.kernels.fused, width));
        mp.endScratch();
      }
    }
  });

  it("a quotient's digits and its remainder's top column stay small", () => {
    const random = randomFrom(2);
    const width = mp.productWidth();
    let largest = 0;
    for (let draw = 0; draw < 3000; draw++) {
      // A divisor that just spills into its top limb has the least of its value there.
      const dn = 2 + random.below(60);
      const bits = (dn - 1) * width + random.pick([0, 0, 1, random.below(width)]);
      const d =
        BigInt.asUintN(bits, structured(random, (bits >> 5) + 2)) | (1n << BigInt(bits - 1));
      const qn = 2 + 2 * random.below(50);
      const q = BigInt.asUintN(qn * width - 2, structured(random, (qn * width) >> 5));
      const rest = packed(q * d + random.pick([0n, d >> 1n, d - 1n]), qn + dn, width);
      const digits = mp.scratchColumns(qn);
      mp.kernels.divColumns(digits, qn, rest, packed(d, dn, width), dn, width);
      largest = Math.max(largest, largestOf(digits, qn) / 2 ** width);
      expect(largestOf(rest + 2 * dn, 1)).to.be.at.most(2 ** (54 - width));
      mp.endScratch();
    }
    expect(largest).to.be.within(0.5, LARGEST_DIGIT);
  });
});
