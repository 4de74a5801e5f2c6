// The generator of the short kernels refuses whatever could be inexact.

import { expect } from "chai";
import * as digits from "../../scripts/build/short/digits.js";
import { define, either, given, int, range, real } from "../../scripts/build/short/exact.js";
import { repeat, shuffle, within } from "../../scripts/build/short/exact.js";
import * as fused from "../../scripts/build/short/fused.js";

const B = 2n ** 48n;
const pair = (...ends) => given("x", range(...ends), range(...ends));
const single = (...ends) => given("x", range(...ends));
const multiple = (n, unit) => pair(n * unit, n * unit, unit);

/** `write(excess)` is at a limit if the excess is 0, and just past it if that is 1. */
function itStopsAt(limit, write) {
  it(`goes up to ${limit}, and no further`, () => {
    define("f()", () => write(0n));
    expect(() => define("f()", () => write(1n))).to.throw(RangeError);
  });
}

describe("the generator of short kernels", () => {
  itStopsAt("a sum of 2^53", (excess) => real.add(pair(0n, 2n ** 53n - 1n), pair(0n, 1n + excess)));
  itStopsAt("a difference of -2^53", (excess) => real.sub(pair(-excess, 0n), pair(0n, 2n ** 53n)));
  itStopsAt("2^53 of the finer unit", (excess) =>
    real.add(multiple(2n ** 52n, 2n * B), multiple(excess, B)),
  );
  itStopsAt("the top of a high sum's spacing", (excess) =>
    real.splitProduct(multiple(3n << 51n, B), pair(0n, 8n * B), pair(0n, B + excess), B),
  );
  itStopsAt("the bottom of a high sum's spacing", (excess) =>
    real.splitProduct(multiple(3n << 51n, B), pair(-8n * B, 0n), pair(0n, B + excess), B),
  );
  itStopsAt("a rounding that stays in its spacing", (excess) =>
    real.split(multiple(2n ** 52n, B), pair(-excess, B), B),
  );
  itStopsAt("a scaling that leaves no fraction", (excess) =>
    real.subScaled(pair(0n), multiple(1n, B >> excess), { unit: B }),
  );
  itStopsAt("the doubles whose bits count in ones", (excess) =>
    real.toIntegers(pair(2n ** 52n - excess, 2n ** 53n), pair(3n << 51n), 1n),
  );
  itStopsAt("an integer of 2^63 - 1", (excess) =>
    int.add(int.mul(single(0n, 2n ** 31n), single(0n, 2n ** 31n)), int.of(2n ** 62n - 1n + excess)),
  );
  itStopsAt("an integer of -2^63", (excess) =>
    int.sub(single(-(2n ** 62n) - excess, 0n), single(0n, 2n ** 62n)),
  );
  itStopsAt("the wider of two branches", (excess) => {
    const [x] = either(
      "c",
      () => [single(0n, 5n)],
      () => [single(-excess, 3n)],
    );
    within(x, range(0n, 5n));
  });
  itStopsAt("what any pass of a loop may reach", (excess) => {
    const pass = ([x]) => [int.add(int.above(x, 1), int.of(8n + excess))];
    within(repeat([int.of(0n)], pass, "c")[0], range(0n, 15n));
  });

  it("refuses a loop whose sum is never emptied", () => {
    const body = () => repeat([int.of(0n)], ([x]) => [int.add(x, int.of(1n))], "c");
    expect(() => define("f()", body)).to.throw(RangeError, /without end/);
  });

  it("makes nothing exact of an estimate", () => {
    const body = () => real.add(shuffle(given("x"), pair(0n), 2, 3), pair(0n));
    expect(() => define("f()", body)).to.throw(RangeError, /no range/);
  });

  it("follows each lane, and what rounding may lose in it", () => {
    define("f()", () => {
      const y = shuffle(multiple(0n, B), pair(0n, B - 1n), 0, 3);
      const [high, lost] = real.splitProduct(multiple(2n ** 52n, B), pair(0n, B - 1n), y, B);
      const start = 2n ** 52n * B;
      expect(high.lanes).to.deep.equal([
        [start, start, B],
        [start, start + (B - 2n) * B, B],
      ]);
      expect(lost.lanes).to.deep.equal([range(0n), range(-B / 2n, B / 2n)]);
    });
  });

  it("branches on a Montgomery product's factors only to refuse one that is no residue", () => {
    for (const kernel of [fused.montgomery, digits.montgomery]) {
      const lines = define("f()", () => kernel(4)).split("\n");
      const onValues = lines.filter((line) =>
        /\b(if|while) \([^;{]*\b(x\d+|either\w+)\b.*\) (return|\{)/.test(line),
      );
      expect(onValues).to.have.length(1);
      expect(onValues[0]).to.match(/return 0;$/);
    }
  });

  for (const [name, kernel, longest] of [
    ["fused product", fused.product, 15],
    ["fused square", fused.square, 8],
    ["fused Montgomery product", fused.montgomery, 8],
    ["Montgomery product on digits", digits.montgomery, 7],
  ])
    itStopsAt(`the longest ${name} that is exact`, (excess) => kernel(longest + Number(excess)));
});
