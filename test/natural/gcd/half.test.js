// The half-gcd against Lehmer's method, and both against Euclid's algorithm on BigInt.

import { expect } from "chai";
import fc from "fast-check";
import {
  big,
  cell,
  describeBoth,
  forAll,
  freshHeap,
  int,
  mp,
  seeded,
  signedInteger,
} from "../../support/harness.js";
import * as o from "../../support/oracle.js";

/** The gcd, both cofactors and the Kronecker symbol, with the half-gcd used from this length. */
function answers(a, b, threshold) {
  mp.thresholds.halfGcd = threshold;
  let found;
  mp.mp_scope(() => {
    const cells = [cell(), cell(), cell()];
    mp.mp_gcd(...cells, int(a), int(b));
    found = [...cells.map(({ value }) => big(value)), mp.mp_jacobi(int(a), int(b))];
  });
  return found;
}

const NEVER = 2 ** 30;

/** The pair on which Euclid's algorithm finds these quotients, last first, and this gcd. */
const fromQuotients = (quotients, gcd) =>
  quotients.reduce(([x, y], q) => [q * x + y, x], [gcd, 0n]);

const quotient = fc.oneof(
  { weight: 30, arbitrary: fc.bigInt(1n, 5n) },
  { weight: 3, arbitrary: fc.bigInt(1n, 2n ** 34n) },
  { weight: 1, arbitrary: signedInteger(12).map((q) => o.abs(q) + 1n) },
);

describeBoth("the half-gcd", (kernels) => {
  function checkAgainstEuclid([a, b]) {
    const y = o.cofactor(a, b);
    const gcd = o.gcd(a, b);
    const expected = [gcd, a && (gcd - b * y) / a, y, o.kronecker(a, b)];
    for (const threshold of [8, 24, NEVER])
      expect(answers(a, b, threshold)).to.deep.equal(expected);
  }

  it("takes Euclid's own steps on carry-heavy inputs", () =>
    forAll(fc.tuple(signedInteger(70), signedInteger(70)), 150, checkAgainstEuclid));

  it("takes Euclid's own steps when quotients of every size are mixed", () => {
    const quotients = fc.array(quotient, { maxLength: 300, size: "max" });
    const gcd = fc.oneof(fc.constant(1n), signedInteger(20));
    forAll(fc.tuple(quotients, gcd), 150, (parts) => checkAgainstEuclid(fromQuotients(...parts)));
  });

  it("agrees with Lehmer's method around its threshold, and far above", () => {
    const threshold = mp.thresholds.halfGcd;
    for (const n of [threshold - 1, threshold, threshold + 1, 5 * threshold]) {
      const ones = (1n << BigInt(32 * n)) - 1n;
      for (const [a, b] of [
        [seeded(n, 1), seeded(n, 2) | 1n],
        [seeded(n, 3), seeded(n >> 1, 4)],
        [seeded(n, 5) * seeded(n, 6), seeded(n, 5) * seeded(n, 7)],
        [ones, ones - seeded(n >> 1, 8)],
        [ones, ones],
      ]) {
        const [fast, simple] = [answers(a, b, threshold), answers(a, b, NEVER)];
        expect(fast.map((value, i) => value === simple[i])).not.to.include(false);
      }
    }
  });

  it("inverts, and leaves a heap that is short of room to Lehmer's method", () => {
    const [x, m] = [seeded(2000, 1) | 1n, 1n << 64000n];
    for (const options of [{}, { initialBytes: 98304, maxBytes: 98304 }]) {
      freshHeap({ kernels, ...options });
      mp.mp_scope(() => {
        const inverse = big(mp.mp_modinv(mp.MP_NEW, int(x), int(m)));
        expect(inverse < m && (inverse * x) % m === 1n).to.equal(true);
      });
    }
  });
});
