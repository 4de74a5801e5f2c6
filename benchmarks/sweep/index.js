// The sweep: every public operation, at each size and in each mode, beside BigInt and gmp-wasm.

import { sizeName } from "../operations.js";
import { FIXED_SIZE, NUMBER_THEORY, ROWS } from "./rows.js";

const SIZES = [64, 256, 1024, 4096, 2 ** 16];

/** The inputs that are or hold unsigned integers, and so can be views. */
const UNSIGNED = /\b(a|b|wide|even|unit|prime|safe|montA|powers|montPowers|residues)\b/;

/** A row is timed with a reused destination, and in each other mode that makes a difference to it. */
function modesOf(source) {
  const [timed] = [source].flat();
  const hasDestination = /\(d,|, d,|= d,/.test(timed);
  const applies = {
    reused: true,
    new: hasDestination,
    burnt: hasDestination || UNSIGNED.test(timed) || timed.includes("negative"),
    views: UNSIGNED.test(timed),
  };
  return Object.keys(applies).filter((mode) => applies[mode]);
}

function jobsOf(rows, sizes, isTheory) {
  return Object.entries(rows).flatMap(([name, [ours, bigint, gmp, most = Infinity]]) =>
    sizes
      .filter((bits) => bits <= most)
      .map((bits) => {
        const entries = {};
        for (const mode of modesOf(ours))
          entries[mode] = { library: "simd", source: ours, bits, mode };
        if (bigint) entries.BigInt = { library: "BigInt", source: bigint, bits };
        if (gmp) entries["gmp-wasm"] = { library: "gmp-wasm", source: gmp, bits };
        return { name: `${name} ${sizeName(bits)}`, bits, isTheory, entries };
      }),
  );
}

export const SWEEP_JOBS = [
  ...jobsOf(ROWS, SIZES, false),
  ...jobsOf(FIXED_SIZE, [64], false),
  ...jobsOf(NUMBER_THEORY, SIZES, true),
];
