import { checkArithmetic } from "../support/checks.js";
import { describeAllKernels, mp, seeded } from "../support/harness.js";
import { extremeLimbs, ones } from "../support/vectors.js";

describeAllKernels("products", () => {
  it("are right for unbalanced and long operands", () => {
    checkArithmetic(seeded(1000, 1), extremeLimbs(95, mp.productWidth()));
    checkArithmetic(seeded(9000, 1), ones(8000));
  });

  it("are right for the longest factors that columns serve", () => {
    const [n, width] = [mp.kernels.fused ? 155 : 95, mp.productWidth()];
    mp.thresholds.karatsuba = n + 1;
    checkArithmetic(extremeLimbs(n, width), extremeLimbs(n, width, 1));
    checkArithmetic(extremeLimbs(n + 5, width, 1), extremeLimbs(n, width, 1));
  });

  it("are right in columns at every short length", () => {
    mp.thresholds.columns = 1;
    for (let n = 1; n < 50; n++) checkArithmetic(ones(n), seeded(1 + (n % 7), n));
  });
});
