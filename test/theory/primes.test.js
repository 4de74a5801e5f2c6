import { checkPrimeSync } from "node:crypto";
import { expect } from "chai";
import {
  big,
  describeBoth,
  expectError,
  freshHeap,
  int,
  isBurnt,
  itScoped,
  mp,
  seeded,
} from "../support/harness.js";
import * as o from "../support/oracle.js";

const { MP_NEW } = mp;
const isPrime = (n) => n > 1n && checkPrimeSync(n);
const isSafePrime = (n) => n % 2n === 1n && isPrime(n) && isPrime(n / 2n);

function leastFrom(n, test) {
  while (!test(n)) n++;
  return n;
}

function applied(call, n) {
  const m = int(n);
  const result = call(m);
  mp.mp_drop(m);
  return result;
}

const judged = (n) => applied(mp.pgen_primep, n);
const found = (search, n) => applied((m) => big(search(m, m)), n);

describeBoth("pgen_primep", () => {
  it("agrees with node:crypto on either side of each change of method", () => {
    for (let n = -3n; n < 3000n; n++) expect(judged(n), `${n}`).to.equal(isPrime(n));
    for (const bits of [16n, 31n, 32n, 64n, 96n, 256n, 736n]) {
      for (let n = (1n << bits) - 401n; n < (1n << bits) + 400n; n += 2n)
        expect(judged(n), `${n}`).to.equal(isPrime(n));
    }
  });

  it("is not fooled by strong pseudoprimes to base 2", () => {
    // Every composite Mersenne or Fermat number is one, and so are many products p(2p - 1).
    const composites = [37n, 59n, 67n, 101n, 257n, 1061n].map((p) => 2n ** p - 1n);
    composites.push(...[32n, 64n, 128n].map((bits) => 2n ** bits + 1n), 1093n ** 2n, 3511n ** 2n);
    composites.push(8321n, 25326001n, 3215031751n, 3825123056546413051n);
    for (const bits of [9n, 15n, 16n, 31n, 32n]) {
      for (let p = (1n << bits) + 1n, count = 0; count < 3; p += 4n) {
        if (!o.passesRabin(p * (2n * p - 1n), 2n)) continue;
        composites.push(p * (2n * p - 1n));
        count++;
      }
    }
    for (const n of composites) {
      expect([o.passesRabin(n, 2n), judged(n)], `${n}`).to.deep.equal([true, false]);
    }
  });

  it("accepts primes with many twos in p + 1 or in p - 1", () => {
    for (const p of [31n, 61n, 127n, 1279n]) expect(judged(2n ** p - 1n)).to.equal(true);
    for (const p of [3n * 2n ** 30n + 1n, 3n * 2n ** 189n + 1n]) expect(judged(p)).to.equal(true);
  });
});

/** Takes all of the heap in small integers, and returns them. */
function fillHeap() {
  const held = [];
  expectError("OUT_OF_MEMORY", () => {
    for (;;) held.push(int(1));
  });
  return held;
}

for (const [name, test] of [
  ["pgen_nextprime", isPrime],
  ["pgen_nextsafeprime", isSafePrime],
]) {
  const search = mp[name];

  describeBoth(name, (kernels) => {
    it("finds the least one, from small starts and across word boundaries", () => {
      const starts = Array.from({ length: 600 }, (_, i) => BigInt(i - 9));
      for (const bits of [16n, 31n, 32n, 33n, 64n, 65n])
        starts.push((1n << bits) - 3000n, (1n << bits) - 1n);
      for (const n of starts) expect(found(search, n), `${n}`).to.equal(leastFrom(n, test));
    });

    it("gives the same answer or none, however little room there is", () => {
      for (const start of [17160n, 2n ** 70n]) {
        const expected = leastFrom(start, test);
        freshHeap({ kernels, initialBytes: 8192, maxBytes: 8192 });
        const from = int(start);
        const held = fillHeap();
        let answers = 0;
        while (held.length > 0) {
          mp.mp_drop(held.pop());
          try {
            const prime = search(MP_NEW, from);
            expect(big(prime)).to.equal(expected);
            mp.mp_drop(prime);
            answers++;
          } catch (error) {
            if (error.code !== "OUT_OF_MEMORY") throw error;
          }
        }
        expect(answers).to.be.above(0);
        mp.mp_drop(from);
      }
    });

    const START = seeded(3, 1);

    itScoped("lets the callback compute, search, fail, grow the heap and drop the start", () => {
      const start = int(START, mp.MP_NEWSEC);
      const prime = search(MP_NEW, start, (tested) => {
        if (tested === 0) mp.mp_drop(start);
        expect(isBurnt(search(MP_NEW, int(1000), () => true))).to.equal(false);
        expectError("DIVISION_BY_ZERO", () => mp.mp_mod(MP_NEW, mp.MP_ONE, mp.MP_ZERO), /^mp_mod/);
        if (tested < 3) mp.mp_create(100000);
      });
      expect([big(prime), isBurnt(prime)]).to.deep.equal([leastFrom(START, test), true]);
    });

    itScoped("stops cleanly when the callback cancels, throws, or drops the destination", () => {
      const [d, start] = [int(5), int(START)];
      expect(search(mp.mp_copy(d), start, () => false)).to.equal(null);
      expect(() => search(d, start, () => JSON.parse("{"))).to.throw(SyntaxError);
      expect([big(d), mp.mp_refs(d)]).to.deep.equal([5n, 1]);
      const dropOnce = (tested) => void (tested === 0 && mp.mp_drop(d));
      expectError("BAD_HANDLE", () => search(d, start, dropOnce), new RegExp(`^${name}: d `));
    });

    it("throws, and harms no new integer, when the callback resets the heap", () => {
      let made;
      const reset = () => {
        mp.mparena_reset();
        made = Array.from({ length: 12 }, (_, i) => int(i));
      };
      expect(() => search(MP_NEW, int(START), reset)).to.throw(mp.MpError, name);
      expect(made.map(big)).to.deep.equal(made.map((_, i) => BigInt(i)));
      made.forEach(mp.mp_drop);
    });
  });
}

describeBoth("a safe prime of 512 bits", () => {
  itScoped("is found with progress shown, and node:crypto agrees", () => {
    const start = (1n << 512n) - 44000n;
    const progress = [];
    const p = big(mp.pgen_nextsafeprime(MP_NEW, int(start), (n) => void progress.push(n)));
    expect(p).to.equal(leastFrom(start, (n) => n % 12n === 11n && isSafePrime(n)));
    expect(progress).to.have.length.above(3);
    expect(progress).to.deep.equal(progress.map((_, i) => i));
  });
});
