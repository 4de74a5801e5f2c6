// Checks the fused transform at every length. A residue's range depends only on how many levels it has been
// through, so the shortest transforms are run, with their passes repeated until the longest's are reached.

import { BoundError, hull, magnitude, tolerating, within } from "./machine/doubles.js";
import { ASSEMBLY } from "./subject.js";

const FILE = `${ASSEMBLY}/transform/fused-ntt.ts`;

/** Roots are at most this part of their prime. It is checked that their products are too. */
const LARGEST_ROOT = 0.62;

/** Any integer will do as a quotient, so long as the residue that it leaves is exact. */
const estimatingQuotients = (body) => tolerating(Infinity, body);

export function checkFusedTransform(subject) {
  let passes, lastProduct;
  const wrappers = {
    root: () => () => primes.map(largestRoot),
    mulMod:
      (real) =>
      (...args) =>
        (lastProduct = real(...args)),
    twoLevels:
      (real) =>
      (v, end, ...rest) => {
        for (let pass = 0; pass < passes; pass++) {
          // In a long transform, any result of one pass may be in any place of the next.
          const block = [v / 4, (end - v) / 8];
          machine.memory.fill(...block, hull(machine.memory.doubles(...block)));
          real(v, end, ...rest);
          machine.memory.fill(...block, hull(machine.memory.doubles(...block)));
        }
      },
  };
  const machine = subject.machine({ wrappers });
  const { FIRST, SECOND, FIRST_ROOT, SECOND_ROOT, WORD_BASE, fusedCyclic, mulMod } =
    machine.load(FILE);
  const { MAX_TRANSFORM_WORDS } = machine.load("natural/multiply/transform.ts");
  const primes = [FIRST, SECOND].map((factor) => factor * WORD_BASE + 1);
  const largestRoot = (p) => within(Math.floor(LARGEST_ROOT * p));

  const reciprocals = primes.map((p) => 1 / p);
  const [x, y] = [primes.map(largestRoot), primes.map(largestRoot)];
  const roots = [
    FIRST_ROOT,
    SECOND_ROOT,
    ...estimatingQuotients(() => mulMod(x, y, primes, reciprocals)),
  ];
  if (magnitude(hull(roots)) > LARGEST_ROOT * Math.min(...primes))
    throw new BoundError("a root may pass its bound");

  // Eight words have one pass of two levels and a level outside it. Sixteen have one more outside.
  for (const n of [8, 16]) {
    for (passes = 1; n * 4 ** (passes - 1) <= MAX_TRANSFORM_WORDS; passes++) {
      machine.memory.clear();
      estimatingQuotients(() => fusedCyclic(0, n, 1000, n, 2000, n));
      // The last product is how many first primes a coefficient holds, and must not be another residue.
      const multiples = (MAX_TRANSFORM_WORDS * 2 ** 64 + 2 ** 53) / primes[0];
      if (magnitude(lastProduct[0]) + multiples >= primes[1])
        throw new BoundError("two residues may not determine a coefficient");
    }
  }
}
