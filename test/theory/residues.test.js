import { checkPrimeSync } from "node:crypto";
import { expect } from "chai";
import { big, describeBoth, int, itScoped, mp, seeded } from "../support/harness.js";
import * as o from "../support/oracle.js";

function modularRoot(a, p, d = mp.MP_NEW) {
  let found;
  mp.mp_scope(() => {
    const root = mp.mp_modsqrt(d, int(a), int(p));
    found = root === null ? null : big(root);
  });
  return found;
}

/** The least prime above 2^bits with exactly this many twos in p - 1. */
function primeWithTwos(bits, twos) {
  let p = (1n << bits) + (1n << twos) + 1n;
  while (!checkPrimeSync(p)) p += 2n << twos;
  return p;
}

function checkRootOfSquare(x, p, d) {
  x %= p;
  expect(modularRoot(x * x, p, d) === (2n * x < p ? x : p - x)).to.equal(true);
}

describeBoth("quadratic residues", () => {
  itScoped("have the right symbol for every small pair", () => {
    const values = Array.from({ length: 81 }, (_, i) => BigInt(i - 40));
    const handles = values.map((value) => int(value));
    expect(handles.map((a) => handles.map((n) => mp.mp_jacobi(a, n)))).to.deep.equal(
      values.map((a) => values.map((n) => o.kronecker(a, n))),
    );
  });

  it("have the smaller root, or null, modulo every small prime", () => {
    for (let p = 2n; p < 260n; p++) {
      if (!checkPrimeSync(p)) continue;
      const roots = Array(Number(p)).fill(null);
      for (let x = p / 2n; x >= 0n; x--) roots[(x * x) % p] = x;
      expect(roots.map((_, a) => modularRoot(a, p))).to.deep.equal(roots);
    }
  });

  it("have a root whatever power of two divides p - 1", () => {
    for (const bits of [31n, 63n, 64n, 255n, 520n]) {
      // The method changes where the twos pass the square root of the bits.
      const change = o.root(bits + 1n, 2n);
      for (const twos of [1n, 2n, 3n, change, change + 1n, bits - 12n]) {
        const p = primeWithTwos(bits, twos);
        for (const x of [2n, 3n, seeded(17, 1), seeded(17, 2)]) checkRootOfSquare(x, p);
        checkRootOfSquare(seeded(17, 3), p, mp.MP_NEWSEC);
        let nonResidue = 2n;
        while (o.kronecker(nonResidue, p) !== -1) nonResidue++;
        expect(modularRoot(nonResidue, p)).to.equal(null);
      }
    }
    for (const p of [2n ** 224n - 2n ** 96n + 1n, 3n * 2n ** 2208n + 1n])
      checkRootOfSquare(seeded(70, 4), p);
  });

  it("end with a true root or null modulo any composite", () => {
    const [p, q] = [primeWithTwos(70n, 3n), primeWithTwos(80n, 9n)];
    for (const m of [
      ...Array.from({ length: 300 }, (_, i) => BigInt(i + 1)),
      p * p,
      q * q,
      p * q,
      q * primeWithTwos(90n, 40n),
      primeWithTwos(70n, 30n) ** 2n,
      p * p * q,
      p ** 3n,
      17n * q * q,
      3n * p,
      5n * p,
    ]) {
      for (const a of [2n, 4n, 9n, 17n, p, q, p * q, seeded(2, 1) ** 2n, m - 1n]) {
        const root = modularRoot(a, m);
        if (root !== null) expect((root * root - a) % m).to.equal(0n);
      }
    }
  });
});
