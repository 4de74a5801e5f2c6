// Products too long to run whole. All their limbs have the same range, so a column's range depends only
// on how many rows it has, and it is enough to run the blocks with the most.

import { limbKernels } from "./limb-kernels.js";
import { hull } from "./machine/doubles.js";

/** Up to this many rows, every product is run whole. */
export const WHOLE_ROWS = 256;

/** The columns that one call of a kernel's `block` writes. */
const blockColumns = (subject) => (subject.simd ? 8 : 4);

/**
 * More rows give a wider range, but for one thing: a fused column that is too tall to be left untidied has
 * a narrower one. Those limits lie just under powers of two, so each of these is tried too.
 */
function lengthsUpTo(n, squaring) {
  const lengths = [n];
  for (let power = 8; power < n; power *= 2) lengths.push(squaring ? power : power - 1);
  return lengths;
}

const subjects = new WeakMap();

/** The checks of one subject share their runs, since the narrowest limbs take seconds. */
export function tallestColumns(subject) {
  if (!subjects.has(subject)) subjects.set(subject, measure(subject));
  return subjects.get(subject);
}

function measure(subject) {
  let isWanted;
  // A fused block hands its fifth argument on to the next, and the others return nothing.
  const block =
    (real) =>
    (...args) =>
      isWanted() ? real(...args) : args[4];
  const kernels = limbKernels(subject, { block });
  const { memory } = kernels;
  const size = blockColumns(subject);

  /** The columns of the one or two tallest blocks, for a shorter factor of n limbs. */
  function run(n, width, squaring) {
    const [a, b, d] = [64, 4 * n + 256, 8 * n + 512];
    memory.clear();
    kernels.pack(a, n, 0, 0, width);
    if (squaring) {
      const [first, last] = [n - 1, n].map((column) => Math.floor(column / size));
      let index = -1;
      isWanted = () => ++index >= first && index <= last;
      kernels.sqrColumns(d, a, n, width);
      return memory.doubles(d + 2 * size * first, size * (last - first + 1));
    }
    isWanted = () => true;
    kernels.pack(b, n + 2 * size, 0, 0, width);
    kernels.mulColumns(d, a, n, b, n + 2 * size, n, n + size, 0, width);
    return memory.doubles(d, size);
  }

  const known = new Map();
  function tallest(...args) {
    if (!known.has(args.join())) known.set(args.join(), hull(run(...args)));
    return known.get(args.join());
  }

  return {
    /** A range that holds the tallest columns of a product or square of exactly n limbs. */
    at: tallest,
    /** A range that holds every column of one. */
    upTo: (n, width, squaring) =>
      hull(lengthsUpTo(n, squaring).map((n) => tallest(n, width, squaring))),
  };
}
