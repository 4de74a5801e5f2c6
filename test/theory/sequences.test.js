import { expect } from "chai";
import { big, describeBoth, expectError, freshHeap, mp } from "../support/harness.js";

function valueOf(m) {
  const value = big(m);
  mp.mp_drop(m);
  return value;
}

const product = (low, high) =>
  high - low === 1n ? high : product(low, (low + high) / 2n) * product((low + high) / 2n, high);

/** How many allocations the call made before it was refused. Any long product makes some. */
function allocationsBefore(code, call) {
  let count = 0;
  mp.interceptAllocations(() => count++);
  expectError(code, call);
  mp.interceptAllocations(null);
  return count;
}

describeBoth("factorials and Fibonacci numbers", (kernels) => {
  it("agree with their recurrences", () => {
    for (let i = 0, factorial = 1n; i < 1300; factorial *= BigInt(++i))
      expect(valueOf(mp.mp_factorial(i)) === factorial, `${i}!`).to.equal(true);
    for (let i = 0, [f, next] = [0n, 1n]; i < 30000; i++, [f, next] = [next, f + next]) {
      if (i > 1500 && i % 997 !== 0) continue;
      expect(valueOf(mp.mp_fibonacci(i)) === f, `F(${i})`).to.equal(true);
      expect(valueOf(mp.mp_fibonacci(-i)) === (i % 2 ? f : -f), `F(-${i})`).to.equal(true);
    }
    expect(valueOf(mp.mp_factorial(40000)) === product(0n, 40000n)).to.equal(true);
  });

  it("are refused at once from the first that passes the limit", () => {
    // In this heap, those just within the limit are refused for room instead.
    freshHeap({ kernels, maxBytes: 1 << 20 });
    for (const [call, first] of [
      [mp.mp_fibonacci, 1546639297],
      [mp.mp_factorial, 44787928],
    ]) {
      expect(allocationsBefore("OUT_OF_MEMORY", () => call(first - 1))).to.equal(0);
      for (const n of [first, 1546641000, Number.MAX_SAFE_INTEGER])
        expect(allocationsBefore("OVERFLOW", () => call(n))).to.equal(0);
    }
  });

  it("are refused at once when the result would fit but the work would not", () => {
    freshHeap({ kernels, maxBytes: 64 << 20 });
    expect(allocationsBefore("OUT_OF_MEMORY", () => mp.mp_factorial(8e6))).to.equal(0);
    expect(allocationsBefore("OUT_OF_MEMORY", () => mp.mp_fibonacci(2.5e8))).to.equal(0);
  });

  it("are refused in advance only by a heap that could not hold the work", () => {
    for (const call of [() => mp.mp_factorial(50000), () => mp.mp_fibonacci(1000000)]) {
      // Bisect for the largest heap that fails. There, it must be the work itself that ran out.
      let [fails, fits] = [1 << 16, 1 << 21];
      while (fits - fails > 8) {
        const bytes = (fails + fits) >> 1;
        freshHeap({ kernels, initialBytes: bytes, maxBytes: bytes });
        try {
          mp.mp_drop(call());
          fits = bytes;
        } catch {
          fails = bytes;
        }
      }
      freshHeap({ kernels, initialBytes: fails, maxBytes: fails });
      expect(allocationsBefore("OUT_OF_MEMORY", call)).to.be.above(0);
      // A little less is refused before any work.
      const less = Math.floor(0.85 * fails);
      freshHeap({ kernels, initialBytes: less, maxBytes: less });
      expect(allocationsBefore("OUT_OF_MEMORY", call)).to.equal(0);
    }
  });
});
