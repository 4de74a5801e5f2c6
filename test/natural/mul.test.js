import { checkArithmetic } from "../support/checks.js";
import { describeAllKernels, mp, seeded } from "../support/harness.js";
import { extremeLimbs, longestAtEachWidth, ones } from "../support/vectors.js";

describeAllKernels("products", () => {
  it("are right for unbalanced and long operands", () => {
    checkArithmetic(seeded(1000, 1), extremeLimbs(95, mp.productWidth(95)));
    checkArithmetic(seeded(9000, 1), ones(8000));
  });

  it("are right for the longest factors that each width of limb serves", () => {
    mp.thresholds.columns = 1;
    mp.thresholds.karatsuba = mp.kernels.fused ? 1000 : 96;
    for (const [n, width] of longestAtEachWidth(mp.productWidth, mp.thresholds.karatsuba)) {
      checkArithmetic(extremeLimbs(n, width), extremeLimbs(n, width, 1));
      checkArithmetic(extremeLimbs(n + 5, width, 1), extremeLimbs(n, width, 1));
    }
  });
});
