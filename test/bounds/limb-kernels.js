// The kernels on limbs, running on ranges. Those that hand limbs or words on insist that they are exact.

import { DIVISION_EDITS, largestLimb } from "./assumptions.js";
import { BoundError, exactInteger, hull, magnitude, within } from "./machine/doubles.js";
import { ASSEMBLY, PORTABLE } from "./subject.js";

const SIMD_FILES = {
  mulColumns: `${ASSEMBLY}/limbs/columns.ts`,
  sqrColumns: `${ASSEMBLY}/limbs/columns.ts`,
  carry: `${ASSEMBLY}/limbs/carry.ts`,
  divColumns: `${ASSEMBLY}/limbs/divide.ts`,
  unpack: `${ASSEMBLY}/limbs/repack.ts`,
  tableMul: `${ASSEMBLY}/limbs/table.ts`,
};

const PORTABLE_FILES = {
  mulColumns: `${PORTABLE}/columns.ts`,
  sqrColumns: `${PORTABLE}/columns.ts`,
  carry: `${PORTABLE}/columns.ts`,
  divColumns: `${PORTABLE}/divide.ts`,
  unpack: `${PORTABLE}/repack.ts`,
};

/** What is carried settles within a few columns, so more than this are checked by a range that holds all. */
const LONGEST_CARRY = 1024;

/**
 * Each kernel has its interface's arguments. The limbs that one gives are widened to any limbs, so that a
 * single step stands for every step of a chain. `wrappers` are the machine's.
 */
export function limbKernels(subject, wrappers) {
  const machine = subject.machine({ edits: DIVISION_EDITS, wrappers });
  const { memory } = machine;
  const { LIMB_PADDING } = machine.load("kernels/constants.ts");
  const files = subject.simd ? SIMD_FILES : PORTABLE_FILES;
  const source = (name) => machine.load(files[name])[name];

  const anyLimb = (width) => within(largestLimb(subject.fused, width));

  function expectLimbs(at, count, width) {
    const largest = magnitude(hull(memory.doubles(at, count)));
    if (largest > largestLimb(subject.fused, width))
      throw new BoundError(`a limb of ${width} bits may reach ${largest}`);
  }

  return {
    memory,
    expectLimbs,
    mulColumns: source("mulColumns"),
    sqrColumns: source("sqrColumns"),

    pack(d, count, _a, _n, width) {
      memory.fill(d - 2 * LIMB_PADDING, count + 2 * LIMB_PADDING, 0);
      memory.fill(d, count, anyLimb(width));
    },

    carry(d, columns, n, width) {
      const count = Math.min(n, LONGEST_CARRY);
      if (count < n) memory.fill(columns, count, hull(memory.doubles(columns, n)));
      source("carry")(d, columns, count, width);
      expectLimbs(d, count, width);
      memory.fill(d, n, anyLimb(width));
    },

    tableMul(a, b, n, width, table, work) {
      source("tableMul")(a, b, n, width, table, work, 1);
      expectLimbs(a, n + 1, width);
      memory.fill(a, n + 1, anyLimb(width));
    },

    unpack(d, n, columns, count, width) {
      hull(memory.doubles(columns, count));
      source("unpack")(d, n, columns, count, width);
    },

    divColumns(...args) {
      // The estimates read columns that are then discarded, so each must be exact when it is written.
      const { onWrite } = memory;
      memory.onWrite = (at, value) => (exactInteger(value, "a remainder"), onWrite?.(at, value));
      source("divColumns")(...args);
      memory.onWrite = onWrite;
    },
  };
}
