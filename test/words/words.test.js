import { expect } from "chai";
import fc from "fast-check";
import { expectError, mp } from "../support/harness.js";

describe("mpw_mulhi", () => {
  function check(a, b) {
    const high = Number((BigInt(a >>> 0) * BigInt(b >>> 0)) >> 32n);
    expect([mp.mpw_mulhi(a >>> 0, b | 0), mp.mpw_mulhi(a | 0, b >>> 0)]).to.eql([high, high]);
  }

  it("is exact beside every power of two", () => {
    const words = Array.from({ length: 33 }, (_, k) => [2 ** k - 1, 2 ** k, 2 ** k + 1]).flat();
    for (const a of words) for (const b of words) check(a, b);
  });

  it("is exact where the low word is 1 or -1, which rounding would carry across", () => {
    const property = fc.property(fc.integer(), (seed) => {
      const a = seed | 1;
      let inverse = a;
      while (Math.imul(a, inverse) !== 1) inverse = Math.imul(inverse, 2 - Math.imul(a, inverse));
      check(a, inverse);
      check(a, -inverse);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("refuses what is no word", () => {
    for (const bad of [2 ** 32, -(2 ** 31) - 1, 0.5, NaN, 1n, "1", undefined]) {
      expectError("ARGUMENT", () => mp.mpw_mulhi(bad, 1), /^mpw_mulhi: a /);
      expectError("ARGUMENT", () => mp.mpw_mulhi(1, bad), /^mpw_mulhi: b /);
    }
  });
});
