import { expect } from "chai";
import fc from "fast-check";
import { checkArithmetic, checkModular } from "../support/checks.js";
import { describeAllKernels, forAll, mp, seeded, signedInteger } from "../support/harness.js";
import * as o from "../support/oracle.js";
import { ones } from "../support/vectors.js";

const LOWEST = {
  columns: 1,
  columnArea: 1,
  karatsuba: 2,
  ntt: 4,
  halfColumns: 1,
  wholeProducts: 1,
  columnDivision: 1,
  recursiveDivision: 2,
  reciprocalDivision: 4,
  recursiveToDigits: 2,
  recursiveFromDigits: 2,
  halfGcd: 8,
  limbModular: 1,
  tableExponent: 1,
  barrettModular: 1,
  wordModular: 1,
};

describeAllKernels("algorithms", () => {
  it("lowers every threshold", () =>
    expect(LOWEST).to.include.all.keys(Object.keys(mp.thresholds)));

  for (const names of [
    ["columns", "columnArea"],
    ["columns", "columnArea", "karatsuba"],
    ["columns", "columnArea", "karatsuba", "ntt"],
    ["columnDivision"],
    ["recursiveDivision"],
    Object.keys(LOWEST),
  ]) {
    it(`are right with low thresholds for ${names.join(", ")}`, () => {
      for (const name of names) mp.thresholds[name] = LOWEST[name];
      forAll(fc.tuple(signedInteger(90), signedInteger(50)), 150, ([a, b]) => {
        checkArithmetic(a, b);
        checkModular(a, b - 1n, o.abs(b) || 1n);
      });
    });
  }

  it("are right on either side of every threshold", () => {
    for (const threshold of new Set([...Object.values(mp.thresholds), 256])) {
      for (const n of [threshold - 1, threshold, threshold + 1]) {
        checkArithmetic(ones(n), ones(n));
        checkArithmetic(seeded(2 * n + 1, n), seeded(n, 1));
      }
    }
    for (const n of [-1, 0].map((step) => mp.thresholds.wordModular + step))
      checkModular(seeded(n, 1), seeded(n, 2), seeded(n, 3));
  });
});
