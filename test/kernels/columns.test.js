import { expect } from "chai";
import { largestLimb as limbBound } from "../bounds/assumptions.js";
import { describeAllKernels, mp } from "../support/harness.js";

/** Padded limbs in scratch, of exactly these values. */
function limbsOf(values, width) {
  const limbs = mp.scratchLimbs(values.length, 0, 0, width);
  mp.doubles.set(values.map(Number), limbs / 2);
  return limbs;
}

const read = (v, count) =>
  Array.from(mp.doubles.subarray(v / 2, v / 2 + count), (value) => BigInt(Math.floor(value)));

/** The sum of the values times the powers of 2^width, by halves so that long ones are quick. */
function valueOf(values, width) {
  const half = values.length >> 1;
  if (half === 0) return values[0];
  const high = valueOf(values.slice(half), width);
  return valueOf(values.slice(0, half), width) + (high << BigInt(half * width));
}

const largestLimb = (width) => BigInt(limbBound(mp.kernels.fused, width));

/**
 * Pairs of limbs, as large as can be and with products that are odd, so that no bit of a sum is
 * spare. The second pair's product is also nearly half way between multiples of the base, which
 * fills the low sum.
 */
function extremePairs(width) {
  const largest = largestLimb(width) - 1n;
  const half = 1n << BigInt(width - 1);
  return [
    [largest, largest],
    [half - 1n, half - 3n],
    [half - 3n, half - 2n],
    [half - 1n, half - 2n],
  ].flatMap(([x, y]) => [
    [x, y],
    [x, -y],
    [-x, -y],
  ]);
}

describeAllKernels("columns", () => {
  /** Narrower limbs than these have so many rows that a product takes too long for a test. */
  const widths = () => (mp.kernels.fused ? [49, 48, 47, 46, 45, 44] : [24, 23, 22]);

  it("are exact with as many rows as the bound allows, and carry to limbs", () => {
    // Fused columns have a second limit, the longest run, past which they are summed differently.
    const limits = (width) => {
      const run = 2 ** (53 - width) - 1;
      return [
        mp.rowLimit(width),
        ...(mp.kernels.fused ? [run, run + 1, 2 * run, 2 * run + 8] : []),
      ];
    };
    for (const [width, n] of widths().flatMap((width) => limits(width).map((n) => [width, n]))) {
      for (const [x, y] of extremePairs(width)) {
        const [a, b] = [x, y].map((limb) => Array(n).fill(limb));
        const [aLimbs, bLimbs] = [limbsOf(a, width), limbsOf(b, width)];
        const columns = mp.scratchColumns(2 * n + 2);
        const holds = (value, count) => valueOf(read(columns, count), width) === value;

        mp.kernels.sqrColumns(columns, bLimbs, n, width);
        expect(holds(valueOf(b, width) ** 2n, 2 * n), `square at ${width}`).to.equal(true);

        const product = valueOf(a, width) * valueOf(b, width);
        mp.kernels.mulColumns(columns, aLimbs, n, bLimbs, n, 0, 2 * n + 1, 0, width);
        expect(holds(product, 2 * n + 1), `product at ${width}`).to.equal(true);

        mp.carryLimbs(columns, columns, 2 * n + 1, width);
        expect(holds(product, 2 * n + 1), `carry at ${width}`).to.equal(true);
        const largest = largestLimb(width);
        expect(read(columns, 2 * n + 1).filter((v) => v > largest || -v > largest)).to.have.length(
          0,
        );
        mp.endScratch();
      }
    }
  });

  it("stop being exact not far past the bound", () => {
    const width = mp.productWidth();
    const n = 3 * mp.rowLimit(width);
    const wrong = extremePairs(width).filter(([x, y]) => {
      const [a, b] = [x, y].map((limb) => Array(n).fill(limb));
      const columns = mp.scratchColumns(2 * n);
      mp.kernels.mulColumns(
        columns,
        limbsOf(a, width),
        n,
        limbsOf(b, width),
        n,
        0,
        2 * n,
        0,
        width,
      );
      return valueOf(read(columns, 2 * n), width) !== valueOf(a, width) * valueOf(b, width);
    });
    mp.endScratch();
    expect(wrong).to.not.have.length(0);
  });
});
