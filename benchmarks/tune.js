// npm run tune -- simd|portable: prints the figures for src/mpx/thresholds.ts. Each threshold is the first
// size from which one level of the next algorithm wins twice running; later ones use the earlier results.

import * as mp from "../build/internals.js";
import { bestTime, operand } from "./support/values.js";

mp.mparena_init({ kernels: process.argv[2] ?? "simd" });
const int = (words, seed) => mp.mp_frombigint(mp.MP_NEW, operand(32 * words, seed));

const product =
  (n, d, [a, b] = [int(n, 1), int(n, 2)]) =>
  () =>
    mp.mp_mul(d, a, b);
const quotient =
  (n, d, [a, b] = [int(2 * n, 1), int(n, 2)]) =>
  () =>
    mp.mp_quot(d, a, b);

/** The range to search, and the work at size n. */
const SEARCHES = {
  columns: [3, 48, product],
  karatsuba: [48, 96, product],
  ntt: [400, 16000, product],
  columnDivision: [2, 48, quotient],
  recursiveDivision: [24, 81, quotient],
  reciprocalDivision: [1000, 16000, quotient],
  recursiveToDigits: [
    6,
    200,
    (n, d, a = int(n, 1)) =>
      () =>
        mp.mp_tostring(a),
  ],
  recursiveFromDigits: [
    12,
    600,
    (n, d, text = "123456789".repeat(n)) =>
      () =>
        mp.mp_fromstring(d, text),
  ],
  wordModular: [
    200,
    6000,
    (n, d, [a, e, m] = [int(n, 1), int(1, 2), int(n, 3)]) =>
      () =>
        mp.mp_modexp(d, a, e, m),
  ],
};

for (const [name, [least, most, make]] of Object.entries(SEARCHES)) {
  let firstWin = most;
  for (let n = least; n < most; n = Math.ceil(n * 1.2)) {
    const [before, after] = mp.mp_scope(() => {
      const run = make(n, int(1, 0));
      return [n + 1, n, n + 1, n]
        .map((threshold) => ((mp.thresholds[name] = threshold), bestTime(run, 3)))
        .slice(2);
    });
    if (after >= before) firstWin = most;
    else if (firstWin === most) firstWin = n;
    else break;
  }
  mp.thresholds[name] = firstWin;
  console.log(`${name}: ${firstWin},`);
}
