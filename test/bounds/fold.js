// Checks folding by a table, for any dividend. The moduli are too many to try, so it takes those of several
// shapes whose digits are as large as `scratchFoldTable` will accept.

import * as o from "../support/oracle.js";
import { scratchWords } from "../support/vectors.js";
import { ASSEMBLY, PORTABLE } from "./subject.js";

/** Each makes the c of 2^k - c from a digit. */
const SHAPES = [
  (digit) => digit,
  (digit) => (digit << 32n) + digit,
  (digit) => (digit << 64n) - digit,
  (digit, k) => (1n << BigInt(32 * (k >> 6))) + digit,
];

const LENGTHS = [2, 3, 7, 8, 9, 17, 64];
const TOP_BITS = [1, 8, 16, 31, 32];

/** The words of the table for 2^k - c, or null if it has none. */
function tableFor(mp, k, c) {
  if (c >= 1n << BigInt(k - 1)) return null;
  const vector = (value) => [scratchWords(value, o.words(value), mp), o.words(value)];
  const table = mp.scratchFoldTable(...vector((1n << BigInt(k)) - c), ...vector(c));
  const words = table && mp.ints.slice(table.v, table.v + table.words);
  mp.endScratch();
  return words;
}

function fullestTable(mp, k, shape) {
  let [digit, fullest] = [0n, null];
  for (let step = 1n << 30n; step > 0n; step >>= 1n) {
    const table = tableFor(mp, k, shape(digit + step, k));
    if (table !== null) [digit, fullest] = [digit + step, table];
  }
  return fullest;
}

/** Returns how many tables it checked. */
export function checkFolding(subject) {
  const machine = subject.machine({ wrappers: { isBelow: () => () => true } });
  const { foldByTable } = machine.load(
    subject.simd ? `${ASSEMBLY}/words/fold.ts` : `${PORTABLE}/fold.ts`,
  );
  const [d, x, p, table] = [0, 1000, 2000, 3000];
  let checked = 0;
  for (const n of LENGTHS) {
    for (const k of TOP_BITS.map((topBits) => 32 * (n - 1) + topBits)) {
      for (const words of SHAPES.map((shape) => fullestTable(subject.mp, k, shape))) {
        if (words === null) continue;
        machine.memory.clear();
        words.forEach((word, i) => machine.memory.setWord(table + i, word));
        // Three passes add the excess back. Each has less to add than the last, so more would show nothing.
        machine.branches = subject.simd ? [false, false, true] : [true, true, true, false];
        foldByTable(d, x, 2 * n, p, table);
        checked++;
      }
    }
  }
  return checked;
}
