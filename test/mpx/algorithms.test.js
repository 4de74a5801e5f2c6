import { expect } from "chai";
import fc from "fast-check";
import {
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

function checkModular(a, b, m) {
  mp.mp_scope(() => {
    for (const d of [MP_NEW, mp.MP_NEWSEC])
      same(mp.mp_modexp(MP_NEW, int(a), int(11, d), int(m)), o.power(a, 11n, m));
    const mm = mp.mpmont_create(int(m | 1n));
    const product = mp.mpmont_mul(mm, MP_NEW, int(a), int(b));
    same(mp.mpmont_mul(mm, product, product, mm.r2), o.mod(a * b, m | 1n));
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
  recursiveDivision: 2,
  reciprocalDivision: 4,
  recursiveToDigits: 2,
  recursiveFromDigits: 2,
  wordModular: 1,
};

describeBoth("algorithms", () => {
  it("lowers every threshold", () => expect(LOWEST).to.have.all.keys(Object.keys(mp.thresholds)));

  for (const names of [
    ["columns"],
    ["columns", "karatsuba"],
    ["columns", "karatsuba", "ntt"],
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

  itScoped("divide where the add-back step is needed", () => {
    checkArithmetic(2n ** 192n - 3n, 2n ** 130n + 27n);
    checkArithmetic(0x7fffffff800000000000000000000000n, 0x800000000000000000000001n);
  });

  itScoped("make the same kernel calls for any burnt exponent of one length", () => {
    const real = mp.kernels;
    const [base, exponent] = [int(seeded(8, 1)), mp.mp_new(6, mp.MP_BURN)];
    for (const m of [int(seeded(8, 2) | 1n), int(seeded(20, 2) << 1n)]) {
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
