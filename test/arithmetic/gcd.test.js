import { expect } from "chai";
import * as small from "catacomb-mp/small";
import { seeded } from "../support/harness.js";

describe("the small entry's mp_modinv", () => {
  it("inverts without the half-gcd, at lengths where the others would take it", () => {
    const [x, m] = [seeded(500, 1) | 1n, 1n << 16000n];
    const [a, modulus] = [x, m].map((value) => small.mp_fromstring(small.MP_NEW, `${value}`));
    const inverse = BigInt(small.mp_tostring(small.mp_modinv(a, a, modulus)));
    expect(inverse < m && (inverse * x) % m === 1n).to.equal(true);
    [a, modulus].forEach(small.mp_drop);
  });
});
