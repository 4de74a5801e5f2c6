// Writes AssemblyScript one operation at a time, and throws rather than write one that could be inexact.
//
// A value is the name of a variable, with a range for each of its lanes. A range [least, most, unit] says
// that the lane is a multiple of `unit`, a power of two, from `least` to `most`.

export const list = (length, item) => Array.from({ length }, (_, i) => item(i));

export const range = (least, most = least, unit = 1n) => [least, most, unit];

const lesser = (a, b) => (a < b ? a : b);
const greater = (a, b) => (a > b ? a : b);
const sum = ([a, b, u], [c, d, v]) => [a + c, b + d, lesser(u, v)];
const negative = ([a, b, unit]) => [-b, -a, unit];
const union = ([a, b, u], [c, d, v]) => [lesser(a, c), greater(b, d), lesser(u, v)];

function product([a, b, u], [c, d, v]) {
  const corners = [a * c, a * d, b * c, b * d];
  return [corners.reduce(lesser), corners.reduce(greater), u * v];
}

function demand([least, most], [floor, ceiling], what) {
  if (least < floor || most > ceiling)
    throw new RangeError(`${what} lies in [${least}, ${most}], not [${floor}, ${ceiling}]`);
}

/** The lanes of an operation's result, from those of its operands. */
const lanewise = (rule, ...values) =>
  values[0].lanes.map((_, i) => rule(...values.map(({ lanes }) => lanes[i])));

let lines = [];
let variables = 0;

export const write = (line) => void lines.push(line);

/** The source of a function whose statements `body` writes. */
export function define(signature, body) {
  [lines, variables] = [[], 0];
  body();
  return `export function ${signature} {\n${lines.join("\n")}\n}\n`;
}

/** A value whose ranges the caller vouches for. With none, nothing exact can be made of it. */
export function given(text, ...lanes) {
  const name = `x${variables++}`;
  write(`let ${name} = ${text};`);
  return { lanes, toString: () => name };
}

/** x, which must lie within these ranges. */
export function within(x, ...lanes) {
  lanewise((lane, limits) => demand(lane, limits, `${x}`), x, { lanes });
  return x;
}

const merged = (x, y) => ({ ...x, lanes: lanewise(union, x, y) });

/** The values that one branch or the other gives. */
export function either(condition, first, second) {
  const top = lines.length;
  write(`if (${condition}) {`);
  const firsts = first();
  const results = firsts.map((x) => ({ ...x, toString: () => `either${top}${x}` }));
  results.forEach((result, i) => write(`${result} = ${firsts[i]};`));
  write("} else {");
  const seconds = second();
  results.forEach((result, i) => write(`${result} = ${seconds[i]};`));
  write("}");
  const declarations = results.map((x) => `let ${x}: ${x.lanes.length === 1 ? "i64" : "v128"};`);
  lines[top] = declarations.join(" ") + lines[top];
  return results.map((result, i) => merged(result, seconds[i]));
}

/** Repeats `step` on its own results. It is written afresh until the ranges hold for every pass. */
export function repeat(initial, step, condition) {
  let state = initial.map((x) => given(x, ...x.lanes));
  const top = lines.length;
  for (let pass = 0; pass < 64; pass++) {
    write("do {");
    const next = step(state).map((x) => given(x, ...x.lanes));
    state.forEach((x, i) => write(`${x} = ${next[i]};`));
    write(`} while (${condition});`);
    const wider = state.map((x, i) => merged(x, next[i]));
    if (wider.every((x, i) => `${x.lanes}` === `${state[i].lanes}`)) return state;
    [state, lines.length] = [wider, top];
  }
  throw new RangeError("a loop's values grow without end");
}

/** Lanes i and j, of the four that x and y have. */
export function shuffle(x, y, i, j) {
  const lanes = [...x.lanes, ...y.lanes];
  return given(`f64x2.shuffle(${x}, ${y}, ${i}, ${j})`, lanes[i], lanes[j]);
}

// Integers: an i64 in one lane, or two in a vector.

function integer(text, lanes) {
  for (const lane of lanes) demand(lane, [-(2n ** 63n), 2n ** 63n - 1n], text);
  return given(text, ...lanes.map(([least, most]) => range(least, most)));
}

export const int = {
  of: (n) => given(`${n} as i64`, range(n)),
  add: (x, y) => integer(`${x} + ${y}`, lanewise(sum, x, y)),
  sub: (x, y) => integer(`${x} - ${y}`, [sum(x.lanes[0], negative(y.lanes[0]))]),
  mul: (x, y) => integer(`${x} * ${y}`, lanewise(product, x, y)),
  /** floor(x / 2^bits). */
  above: (x, bits) => integer(`${x} >> ${bits}`, [x.lanes[0].map((end) => end >> BigInt(bits))]),
  /** An expression modulo 2^bits, which no wrapping changes. */
  low: (text, bits) => given(`(${text}) & ${2 ** bits - 1}`, range(0n, 2n ** BigInt(bits) - 1n)),
  addLanes: (x, y) => integer(`i64x2.add(${x}, ${y})`, lanewise(sum, x, y)),
  lane: (x, i) => given(`i64x2.extract_lane(${x}, ${i})`, x.lanes[i]),
};

/** x, in the lanes where a mask is all ones, and 0 where it is zero. */
export function masked(x, mask) {
  const text = x.lanes.length === 1 ? `${x} & ${mask}` : `v128.and(${x}, ${mask})`;
  return given(text, ...x.lanes.map(([least, most]) => union(range(least, most), range(0n))));
}

// Doubles, two in a vector. One holds any multiple of a unit up to 2^53 units.

function double(text, lanes) {
  for (const lane of lanes) demand(lane, [-(2n ** 53n) * lane[2], 2n ** 53n * lane[2]], text);
  return given(text, ...lanes);
}

/** From 2^52 units to 2^53, the doubles are exactly the multiples of the unit. */
const spacedBy = (unit) => [2n ** 52n * unit, 2n ** 53n * unit];

/** A result that rounds to a multiple of the unit. Rounding keeps order, so the ends round outward at most. */
function rounding(text, lanes, unit) {
  for (const lane of lanes) demand(lane, spacedBy(unit), text);
  const down = (n) => n - (n % unit);
  const half = unit / 2n;
  return given(text, ...lanes.map(([a, b]) => [down(a + half - 1n), down(b + half), unit]));
}

const error = (unit) => range(-unit / 2n, unit / 2n);
const difference = (a, b) => sum(a, negative(b));

export const real = {
  add: (x, y) => double(`f64x2.add(${x}, ${y})`, lanewise(sum, x, y)),
  sub: (x, y) => double(`f64x2.sub(${x}, ${y})`, lanewise(difference, x, y)),

  /** x - y / unit, where `scale` holds 1 / unit and y is a multiple of the unit. */
  subScaled(x, y, scale) {
    const scaled = (lane) => {
      if (lane[2] < scale.unit) throw new RangeError(`${y} is no multiple of ${scale.unit}`);
      return lane.map((n) => n / scale.unit);
    };
    const lanes = lanewise((a, b) => difference(a, scaled(b)), x, y);
    return double(`f64x2.relaxed_nmadd(${y}, ${scale}, ${x})`, lanes);
  },

  /** high + x * y as a multiple of the unit, and what that rounding lost, which a second fused operation finds. */
  addProduct(high, x, y, unit) {
    const lanes = lanewise((h, a, b) => sum(h, product(a, b)), high, x, y);
    const next = rounding(`f64x2.relaxed_madd(${x}, ${y}, ${high})`, lanes, unit);
    const lost = `f64x2.relaxed_madd(${x}, ${y}, ${real.sub(high, next)})`;
    const errors = lanes.map((lane) => (lane[2] >= unit ? range(0n) : error(unit)));
    return [next, double(lost, errors)];
  },

  /** high + x as a multiple of the unit, and what that rounding lost. */
  split(x, high, unit) {
    const next = rounding(`f64x2.add(${x}, ${high})`, lanewise(sum, x, high), unit);
    const lost = `f64x2.add(${x}, ${real.sub(high, next)})`;
    return [next, double(lost, [error(unit), error(unit)])];
  },

  /** (x - start) / unit in integers. Where doubles are a unit apart, their bits count in units. */
  toIntegers(x, start, unit) {
    for (const lane of [...x.lanes, ...start.lanes]) demand(lane, spacedBy(unit), `${x}`);
    const lanes = lanewise((a, b) => difference(a, b).map((n) => n / unit), x, start);
    return integer(`i64x2.sub(${x}, ${start})`, lanes);
  },
};
