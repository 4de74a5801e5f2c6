// Checks the kernels on limbs against their interface, whatever their callers do: at each width, a column
// of as many rows as natural/limbs.ts allows is exact, and can be taken from a limb, carried and unpacked.

import { largestLimb } from "./assumptions.js";
import { limbKernels } from "./limb-kernels.js";
import { BoundError, hull, magnitude, subtract, within } from "./machine/doubles.js";
import { WHOLE_ROWS, tallestColumns } from "./tallest.js";

/** Enough columns for what is carried to settle, and for `unpack` to take both of its paths. */
const COLUMNS = 32;

/** The widths that `widthFor` gives, from the widest, and the one wider that a short table takes. */
function widths({ mp, fused }) {
  const all = fused ? [mp.productWidth() + 1] : [];
  for (let bits = 1, width; (width = mp.widthFor(bits)) !== 0; bits = Math.ceil(1.25 * bits))
    if (width !== all.at(-1)) all.push(width);
  return all;
}

/** A range that holds every column at this width. Where the limit is low, every height is tried. */
function anyColumn(subject, width) {
  const { at, upTo } = tallestColumns(subject);
  const limit = subject.mp.rowLimit(width);
  const heights = Array.from({ length: limit <= WHOLE_ROWS ? limit : 0 }, (_, i) => i + 1);
  return hull(
    [false, true].flatMap((squaring) => [
      ...heights.map((n) => at(n, width, squaring)),
      upTo(limit, width, squaring),
    ]),
  );
}

/** Returns the widths that it checked. */
export function checkRowLimits(subject) {
  const kernels = limbKernels(subject);
  const [columns, d] = [64, 256];
  return widths(subject).map((width) => {
    const limb = within(largestLimb(subject.fused, width));
    const column = subtract(limb, anyColumn(subject, width), "a limb less a column");
    kernels.memory.fill(columns, COLUMNS, column);
    kernels.unpack(d, (COLUMNS * width) >> 5, columns, COLUMNS, width);
    kernels.carry(d, columns, COLUMNS, width);
    return width;
  });
}

/**
 * The high half of a product leaves out the columns below its first, and what they would hand up to it.
 * That is no more than a whole column, and each column below is worth a base less.
 */
export function checkDroppedColumns(subject) {
  const { mp } = subject;
  const { DROPPED_BOUND } = subject.machine().load("natural/multiply/half.ts");
  const narrowest = mp.widthFor(32 * (mp.thresholds.wholeProducts - 1));
  for (let width = mp.productWidth(); width >= narrowest; width--) {
    const dropped = magnitude(anyColumn(subject, width)) * (1 + 2 ** (1 - width));
    if (dropped > DROPPED_BOUND * 2 ** 32)
      throw new BoundError(`a high half at ${width} bits may leave out ${dropped}`);
  }
}
