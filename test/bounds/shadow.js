// Follows the library's real calls of the kernels on limbs, and repeats each on ranges, in a heap that
// shadows the real one. No length or address in those calls depends on an operand's value.

import { limbKernels } from "./limb-kernels.js";
import { BoundError, hull, subtract, toRange } from "./machine/doubles.js";
import { WHOLE_ROWS, tallestColumns } from "./tallest.js";

const ARITHMETIC = ["mulColumns", "sqrColumns", "divColumns", "carry", "unpack"];

/** While `job` runs, each of the library's kernels on limbs is `replace(name, real)`. */
function intercepting(mp, replace, job) {
  const real = mp.kernels;
  // The portable `carry` is in no table, and this is the way to it.
  function carry(...args) {
    mp.useKernels(real);
    mp.carryLimbs(...args);
    mp.useKernels(replaced);
  }
  const replaced = { ...real, carry };
  for (const name of [...ARITHMETIC, "pack", "copy", "zero"])
    replaced[name] = replace(name, replaced[name]);
  if (real.small !== null)
    replaced.small = { ...real.small, tableMul: replace("tableMul", real.small.tableMul) };
  mp.useKernels(replaced);
  try {
    job();
  } finally {
    mp.useKernels(real);
    mp.endScratch();
  }
}

/**
 * What is the same for all lengths of one regime: the kernels that `job` calls, their widths, and whether
 * each carry takes in the whole of the product before it. The job's results are not computed.
 */
export function regimeOf({ mp }, job) {
  const calls = [];
  let product;
  const note = (name, real) => {
    if (name === "copy" || name === "zero") return real;
    return (...args) => {
      if (name === "tableMul") calls.push(name, args[3]);
      else if (name !== "pack") calls.push(name, args.at(-1));
      if (name === "carry") calls.push(args[1] === product);
      product = args[0];
    };
  };
  intercepting(mp, note, job);
  return calls.join();
}

/** Returns a function that runs a job under the check, and gives the names of the kernels that it called. */
export function shadowing(subject) {
  const { mp } = subject;
  const kernels = limbKernels(subject);
  const { memory } = kernels;
  const tallest = tallestColumns(subject);

  function writeTallest(d, count, rows, width, squaring, subtracting) {
    // The calls at the end of a regime are all within a few rows of the limit, and can share a run.
    const limit = mp.rowLimit(width);
    const column = tallest.upTo(rows > limit - 4 ? Math.max(rows, limit) : rows, width, squaring);
    const before = subtracting ? hull(memory.doubles(d, count)) : 0;
    memory.fill(d, count, subtracting ? subtract(before, column, "a subtracted product") : column);
  }

  /** Each returns true if the product is long, and it has dealt with it. */
  const long = {
    mulColumns(d, a, an, b, bn, from, to, subtracting, width) {
      if (from <= -mp.COLUMN_BLOCK) throw new BoundError(`column ${from} is beyond the padding`);
      if (Math.min(an, bn) <= WHOLE_ROWS) return false;
      kernels.expectLimbs(a, an, width);
      kernels.expectLimbs(b, bn, width);
      writeTallest(d, to - from, Math.min(an, bn), width, false, subtracting);
      return true;
    },
    sqrColumns(d, a, n, width) {
      if (n <= WHOLE_ROWS) return false;
      kernels.expectLimbs(a, n, width);
      writeTallest(d, 2 * n, n, width, true, false);
      return true;
    },
  };

  /** The real results must lie in their ranges. That tests the assumptions, and the check itself. */
  function confirm(name, written) {
    for (const at of written) {
      const { lo, hi, error } = toRange(memory.double(at));
      const value = mp.doubles[at / 2];
      if (error === 0 && !(value >= lo && value <= hi))
        throw new BoundError(`${name} gave ${value}, outside the range from ${lo} to ${hi}`);
    }
  }

  return (job) => {
    const calls = [];
    let computing = true;
    const follow = (name, real) => {
      if (name === "copy" || name === "zero")
        return (...args) => (memory[name](...args), real(...args));
      return (...args) => {
        calls.push(name);
        // After a long product, the real heap has no results to compare.
        if (long[name]?.(...args)) return void (computing = false);
        const written = new Set();
        memory.onWrite = computing && name !== "unpack" ? (at) => written.add(at) : null;
        kernels[name](...args);
        memory.onWrite = null;
        if (computing) real(...args);
        confirm(name, written);
      };
    };
    memory.clear();
    intercepting(mp, follow, job);
    return calls;
  };
}
