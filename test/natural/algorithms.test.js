import { expect } from "chai";
import fc from "fast-check";
import {
  allocateAllScratch,
  big,
  cell,
  describeBoth,
  forAll,
  int,
  itScoped,
  mp,
  seeded,
  signedInteger,
} from "../support/harness.js";
import * as o from "../support/oracle.js";

const { MP_NEW } = mp;
const ones = (words) => (1n << BigInt(32 * words)) - 1n;
const same = (m, value) =>
  expect(big(m) === value, `a result of ${o.words(value)} words`).to.equal(true);

function checkArithmetic(a, b) {
  mp.mp_scope(() => {
    const [x, y, q, r] = [int(a), int(b), cell(), cell()];
    same(mp.mp_mul(MP_NEW, x, y), a * b);
    same(mp.mp_sqr(MP_NEW, x), a * a);
    expect(mp.mp_tostring(x) === a.toString()).to.equal(true);
    same(mp.mp_fromstring(MP_NEW, a.toString()), a);
    if (b === 0n) return;
    for (const dividend of [a, a * b, a * b - 1n]) {
      mp.mp_div(q, r, int(dividend), y);
      same(q.value, o.quot(dividend, b));
      same(r.value, o.mod(dividend, b));
    }
  });
}

const LONG_EXPONENT = seeded(5, 9);

function checkModular(a, b, m, exponent = 11n) {
  mp.mp_scope(() => {
    for (const d of [MP_NEW, mp.MP_NEWSEC])
      same(mp.mp_modexp(MP_NEW, int(a), int(exponent, d), int(m)), o.power(a, exponent, m));
    const mm = mp.mpmont_create(int(m | 1n));
    const product = mp.mpmont_mul(mm, MP_NEW, int(a), int(b));
    same(mp.mpmont_mul(mm, product, product, mm.r2), o.mod(a * b, m | 1n));
    same(mp.mpmont_mul(mm, product, mm.r, int(b)), o.mod(b, m | 1n));
  });
}

/** Every limb of this width is as negative as a limb can be, which makes the largest columns. */
const extremeLimbs = (words, width) =>
  BigInt.asUintN(
    32 * words,
    BigInt(`0b${"0".padEnd(width, "1").repeat(Math.ceil((32 * words) / width))}`),
  );

const LOWEST = {
  columns: 1,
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
  tableModular: 1,
  barrettModular: 1,
  wordModular: 1,
};

describeBoth("algorithms", () => {
  it("lowers every threshold", () => expect(LOWEST).to.have.all.keys(Object.keys(mp.thresholds)));

  for (const names of [
    ["columns"],
    ["columns", "karatsuba"],
    ["columns", "karatsuba", "ntt"],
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

  it("are right for unbalanced and long operands", () => {
    checkArithmetic(seeded(1000, 1), extremeLimbs(95, 24));
    checkArithmetic(extremeLimbs(95, 24), extremeLimbs(95, 24));
    checkArithmetic(seeded(9000, 1), ones(8000));
  });

  it("are right at every accumulator's limit", () => {
    mp.thresholds.wordModular = Infinity;
    for (let n = 1; n < 5500; n++) {
      const products = [1, 2].find(
        (k) => mp.widthFor(32 * n + 3, k) !== mp.widthFor(32 * n + 35, k),
      );
      if (products === undefined) continue;
      const width = mp.widthFor(32 * n + 3, products);
      checkModular(extremeLimbs(n, width), extremeLimbs(n, width), ones(n));
      checkModular(extremeLimbs(n, width) - 2n, ones(n) - 1n, extremeLimbs(n, width));
    }
    for (let bits = 1n; bits < 400n; bits++) checkModular(-1n, -2n, 1n << bits);
  });

  it("are right on every method for small moduli, at each length that it can serve", () => {
    for (const chosen of [
      { limbModular: 28, tableModular: 28 },
      { limbModular: 1, tableExponent: 1, tableModular: 1, barrettModular: 45 },
      { limbModular: 1, barrettModular: 1 },
    ]) {
      Object.assign(mp.thresholds, chosen);
      for (let n = 1; n <= 45; n++) {
        checkModular(ones(n) - 1n, ones(n) - 1n, ones(n), LONG_EXPONENT);
        checkModular(extremeLimbs(n, 24), ones(n), seeded(n, 1) >> BigInt(n % 31), LONG_EXPONENT);
      }
      for (let bits = 0n; bits < 100n; bits++) checkModular(-3n, -2n, 1n << bits, LONG_EXPONENT);
    }
  });

  it("divide in columns whatever the divisor's top limb, and at the columns' limit", () => {
    Object.assign(mp.thresholds, { columnDivision: 1, recursiveDivision: 81 });
    for (let shift = 0n; shift < 96n; shift++) {
      for (const b of [ones(4), 1n << 128n, (1n << 128n) + 1n])
        checkArithmetic(ones(7), b >> shift);
    }
    for (const [an, bn] of [
      [79, 80],
      [300, 80],
      [79, 300],
    ]) {
      for (const a of [extremeLimbs(an, 24), extremeLimbs(an, 48), ones(an)])
        checkArithmetic(a, extremeLimbs(bn, 24));
    }
  });

  itScoped("keep a Montgomery destination when scratch runs out", () => {
    allocateAllScratch();
    mp.thresholds.wordModular = 40;
    for (const n of [30, 40]) {
      const mm = mp.mpmont_create(int(ones(n)));
      const x = int(seeded(n, 1));
      let failing = 0;
      for (let done = false; !done; failing++) {
        let allocations = 0;
        mp.interceptAllocations((words) => allocations++ === failing && mp.outOfMemory(words));
        try {
          done = mp.mpmont_mul(mm, x, x, mm.r) === x;
        } catch (error) {
          expect(error.code).to.equal("OUT_OF_MEMORY");
        }
        mp.interceptAllocations(null);
        same(x, seeded(n, 1));
      }
      expect(failing).to.be.above(1);
    }
  });

  itScoped("divide where the add-back step is needed", () => {
    checkArithmetic(2n ** 192n - 3n, 2n ** 130n + 27n);
    checkArithmetic(0x7fffffff800000000000000000000000n, 0x800000000000000000000001n);
  });

  itScoped("make the same kernel calls for any burnt exponent of one length", () => {
    const real = mp.kernels;
    const [base, exponent] = [int(seeded(8, 1)), mp.mp_new(6, mp.MP_BURN)];
    for (const m of [int(seeded(8, 2) | 1n), int(seeded(20, 2) << 1n), int(seeded(50, 2))]) {
      const traces = [ones(6), 1n << 160n, seeded(6, 3)].map((value) => {
        const calls = [];
        const spy = (from) =>
          Object.fromEntries(
            Object.entries(from).map(([name, kernel]) => [
              name,
              typeof kernel !== "function"
                ? kernel
                : (...args) => (
                    calls.push([name, ...args.slice(0, name === "select" ? 4 : 8)].join()),
                    kernel(...args)
                  ),
            ]),
          );
        int(value, exponent);
        mp.useKernels({ ...spy(real), small: real.small && spy(real.small) });
        mp.mp_drop(mp.mp_modexp(MP_NEW, base, exponent, m));
        mp.useKernels(real);
        // What follows the last unpacking depends on the result, which is the output.
        return calls.slice(
          0,
          calls.findLastIndex((call) => /unpack/i.test(call)),
        );
      });
      expect(traces[0].length).to.be.above(192);
      expect(traces.slice(1)).to.deep.equal([traces[0], traces[0]]);
    }
  });
});
