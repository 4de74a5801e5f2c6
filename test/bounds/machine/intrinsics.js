// AssemblyScript's built-ins, as far as the checked kernels use them. A vector is an array of two or four
// lanes, and an address counts bytes. Each takes the place of its call first, for its errors to name.

import { add, another, multiply, multiplyAdd, nearest, subtract } from "./doubles.js";
import { WIDE_OPERATORS, Wide, anyInteger, bitsOf, centred, toWide, whole } from "./integers.js";
import { cast } from "./operators.js";

// Lanes with the same range share one object and are computed once, which halves the work. They are still
// two values, so whatever leaves its lane is copied.
const lanewise = (operate) => (site, x, y) => {
  const first = operate(x[0], y[0], site);
  return [first, x[0] === x[1] && y[0] === y[1] ? first : operate(x[1], y[1], site)];
};

const fused = (sign) => (site, x, y, z) => {
  const first = multiplyAdd(x[0], y[0], z[0], sign, site);
  const alike = x[0] === x[1] && y[0] === y[1] && z[0] === z[1];
  return [first, alike ? first : multiplyAdd(x[1], y[1], z[1], sign, site)];
};

const shuffle = (_site, x, y, ...picks) => picks.map((i) => another(i < 2 ? x[i] : y[i - 2]));

const f64x2 = Object.assign((_site, x, y) => [x, y], {
  splat: (_site, x) => [x, x],
  add: lanewise(add),
  sub: lanewise(subtract),
  mul: lanewise(multiply),
  div: lanewise((x, y) => x / y),
  relaxed_madd: fused(1),
  relaxed_nmadd: fused(-1),
  nearest: (_site, x) => [nearest(x[0]), nearest(x[1])],
  shuffle,
  extract_lane: (_site, x, lane) => another(x[lane]),
  convert_low_i32x4_s: (_site, x) => [x[0], x[1]],
});

const onBits = (name) =>
  lanewise((x, y, site) => WIDE_OPERATORS[name](bitsOf(x, site), bitsOf(y, site)));

const i64x2 = Object.assign((_site, x, y) => [x, y], {
  // Only powers of two are made this way, so the lanes are read as doubles at once.
  splat: (_site, { lo }) => [...new Float64Array(BigInt64Array.of(lo, lo).buffer)],
  add: onBits("+"),
  sub: onBits("-"),
  shl: (site, x, count) =>
    x.map((lane) => centred(WIDE_OPERATORS["<<"](bitsOf(lane, site), toWide(count, true)), 64n)),
  extract_lane(site, x, lane) {
    if (x.length === 2) return x[lane];
    const halves = x.slice(2 * lane, 2 * lane + 2).map((half) => whole(half, 32n, site));
    return Object.assign(anyInteger(64n, true), { halves });
  },
});

/** Four 32-bit lanes. Of a double, only the low word is known. */
const wordLanes = (x, site) =>
  x.length === 4
    ? x.map((lane) => toWide(lane, true, site))
    : x.flatMap((lane) => [centred(bitsOf(lane, site), 32n), anyInteger(32n, true)]);

const i32x4 = {
  splat: (_site, x) => [x, x, x, x],
  add: (_site, x, y) => x.map((lane, i) => WIDE_OPERATORS["+"](lane, y[i])),
  shuffle(site, x, y, ...picks) {
    const lanes = [...wordLanes(x, site), ...wordLanes(y, site)];
    return picks.map((i) => lanes[i]);
  },
  extract_lane: (site, x, lane) => whole(toWide(x[lane], true, site), 32n, site),
};

export function intrinsics(memory) {
  const v128 = {
    load(_site, address, offset = 0) {
      const at = (address + offset) / 4;
      const first = memory.double(at);
      return [first, memory.areAlike(at, at + 2) ? first : memory.double(at + 2)];
    },
    load64_splat(_site, address, offset = 0) {
      const x = memory.double((address + offset) / 4);
      return [x, x];
    },
    load64_zero: (_site, address) => [memory.word(address / 4), memory.word(address / 4 + 1), 0, 0],
    store(_site, address, x, offset = 0) {
      const at = (address + offset) / 4;
      if (x.length === 4) x.forEach((lane, i) => memory.setWord(at + i, lane));
      else x.forEach((lane, i) => memory.setPair(at + 2 * i, lane));
    },
    and: lanewise((x, mask) => ({ 0: 0, [-1]: x })[mask]),
  };

  function load(site, type, address, offset = 0) {
    const at = (address + offset) / 4;
    if (type === "f64") return memory.double(at);
    if (!type.endsWith("64")) {
      const word = memory.word(at);
      return typeof word === "number" && type === "u32" ? word >>> 0 : cast(word, type, site);
    }
    const pair = memory.pair(at);
    return pair instanceof Wide || pair === 0
      ? cast(pair, type, site)
      : anyInteger(64n, type === "i64");
  }

  function store(site, type, address, value, offset = 0) {
    const at = (address + offset) / 4;
    if (type.endsWith("64")) memory.setPair(at, cast(value, type, site));
    else memory.setWord(at, cast(value, type, site));
  }

  return {
    f64x2,
    i64x2,
    i32x4,
    v128,
    load,
    store,
    nearest: (_site, x) => nearest(x),
    min: (_site, x, y) => Math.min(x, y),
    max: (_site, x, y) => Math.max(x, y),
    clz: (_site, x) => Math.clz32(x),
    ctz: (_site, x) => 31 - Math.clz32(x & -x),
  };
}
