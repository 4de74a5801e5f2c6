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

/** Checks a root by its definition. */
function checkRoot(a, n) {
  const [x, degree, exact] = [int(a), int(n), cell(null)];
  const m = mp.mp_nthrt(mp.MP_NEW, x, degree, exact);
  const root = big(m);
  const power = root ** n;
  const facts = [power <= a, a < (root + 1n) ** n, exact.value === (power === a)];
  if (n === 2n) facts.push(big(mp.mp_sqrt(m, x)) === root);
  expect(facts, `root ${n} of ${o.bits(a)} bits`).not.to.include(false);
  [x, degree, m].forEach(mp.mp_drop);
}

function checkNearPower(x, n) {
  for (const step of [-1n, 0n, 1n]) checkRoot(x ** n + step, n);
}

const ofBits = (bits, seed) =>
  BigInt.asUintN(bits, seeded((bits >> 5) + 1, seed)) | (1n << BigInt(bits - 1));

describeBoth("roots", (kernels) => {
  it("are right for every small number", () => {
    for (let a = 0n; a < 300n; a++) for (let n = 1n; n < 10n; n++) checkRoot(a, n);
  });

  it("are right for carry-heavy numbers, and beside their powers", () => {
    const degree = fc.oneof(fc.constant(2n), fc.bigInt(2n, 12n));
    forAll(fc.tuple(signedInteger(24), degree), 600, ([a, n]) => {
      checkRoot(n % 2n ? a : o.abs(a), n);
      checkNearPower(o.abs(a) + 1n, n);
    });
  });

  it("are right at each length of root, across the hand-over from floating point", () => {
    for (let bits = 1; bits < 140; bits++) {
      for (const n of [2n, 3n, 5n, 64n, 331n]) {
        const top = 1n << BigInt(bits);
        for (const x of [ofBits(bits, bits), top - 1n, top]) checkNearPower(x, n);
        checkRoot(ofBits(bits * Number(n) - (bits % 2), bits), n);
      }
    }
  });

  it("are right for long numbers and for high degrees", () => {
    for (const n of [2n, 3n, 17n]) checkNearPower(seeded(700, 1), n);
    for (const n of [2n, 3n, 1000n, 20011n, 95000n]) checkRoot(seeded(3001, 2), n);
    checkNearPower(3n, 100003n);
    checkNearPower(1000003n, 20011n);
  });

  it("form no power much longer than their argument", () => {
    // A first guess of 3 would have a power 1.6 times as long, which at full size passes the limit.
    const n = 8000000;
    freshHeap({ kernels, maxBytes: 2200000 });
    mp.mp_scope(() => {
      const [a, exact] = [mp.mp_lsl(mp.MP_NEW, mp.MP_ONE, n), cell(null)];
      expect([big(mp.mp_nthrt(mp.MP_NEW, a, int(n), exact)), exact.value]).to.deep.equal([
        2n,
        true,
      ]);
      mp.mp_sub(a, a, mp.MP_ONE);
      expect(big(mp.mp_nthrt(mp.MP_NEW, a, int(n - 1)))).to.equal(2n);
      expect(big(mp.mp_nthrt(mp.MP_NEW, a, int(2n ** 70n)))).to.equal(1n);
    });
  });
});

function largestRoot(a) {
  let found;
  mp.mp_scope(() => {
    const [x, n] = [cell(), cell()];
    found = [mp.mp_perfect_power_p(x, n, int(a)), big(x.value), big(n.value)];
  });
  return found;
}

describeBoth("perfect powers", () => {
  it("agree with trying every root", () => {
    for (let a = -1100n; a < 2200n; a++) {
      let n = BigInt(o.bits(a));
      while (n > 1n && ((a < 0n && n % 2n === 0n) || o.root(a, n) ** n !== a)) n--;
      expect(largestRoot(a)).to.deep.equal(n > 1n ? [true, o.root(a, n), n] : [false, a, 1n]);
    }
  });

  it("pass every filter, whatever the small factors of the base", () => {
    // None is a power. They have roots on either side of the length at which residues are tried.
    const bases = [2n, 3n, 12n, 72n, 251n, 257n, 9n * 257n, 1048573n, 2097143n, 2n ** 89n - 1n];
    for (const x of bases) {
      for (const n of [2n, 3n, 4n, 30n, 49n, 509n, 521n, 1042n]) {
        expect(largestRoot(x ** n)).to.deep.equal([true, x, n]);
        const odd = n / (n & -n);
        expect(largestRoot(-(x ** n))).to.deep.equal([odd > 1n, -(x ** (n / odd)), odd]);
        expect(largestRoot(x ** n * 263n)[0]).to.equal(false);
      }
    }
  });

  it("rule out 10^5 bits with no small factor", () => {
    expect(largestRoot(257n ** 12000n * 65537n)[0]).to.equal(false);
    expect(largestRoot(seeded(3125, 1))[0]).to.equal(false);
  });
});
