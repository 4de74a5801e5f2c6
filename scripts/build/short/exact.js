// Writes AssemblyScript one operation at a time, and throws rather than write one that could be inexact.
//
// A value is the name of a variable, with a range for each of its lanes. A range [least, most, unit] says
// that the lane is a multiple of `unit`, a power of two, from `least` to `most`.

export const list = (length, item) => Array.from({ length }, (_, i) => item(i));
export const range = (least, most = least, unit = 1n) => [least, most, unit];

const lesser = (a, b) => (a < b ? a : b);
const greater = (a, b) => (a > b ? a : b);
const union = ([a, b, u], [c, d, v]) => [lesser(a, c), greater(b, d), lesser(u, v)];
const sum = ([a, b, u], [c, d, v]) => [a + c, b + d, lesser(u, v)];
const difference = (x, [c, d, v]) => sum(x, [-d, -c, v]);

function product([a, b, u], [c, d, v]) {
  const corners = [a * c, a * d, b * c, b * d];
  return [corners.reduce(lesser), corners.reduce(greater), u * v];
}

/** The lanes of an operation's result, from those of its operands. */
const lanewise = (rule, ...xs) => xs[0].lanes.map((_, i) => rule(...xs.map((x) => x.lanes[i])));

/** The lanes, each of which must lie within the limits for it. */
function demand(what, lanes, limits) {
  if (lanes.length === 0) throw new RangeError(`${what} has no range`);
  for (const [i, [least, most, unit]] of lanes.entries()) {
    const [floor, ceiling] = limits(unit, i);
    if (least < floor || most > ceiling)
      throw new RangeError(`${what} lies in [${least}, ${most}], not [${floor}, ${ceiling}]`);
  }
  return lanes;
}

let [lines, variables] = [[], 0];

export const write = (line) => void lines.push(line);

/** The source of a function whose statements `body` writes. */
export function define(signature, body) {
  [lines, variables] = [[], 0];
  body();
  return `export function ${signature} {\n${lines.join("\n")}\n}\n`;
}

/** A value whose ranges the caller vouches for. With none, it is refused by every exact operation. */
export function given(text, ...lanes) {
  const name = `x${variables++}`;
  write(`let ${name} = ${text};`);
  return { lanes, toString: () => name };
}

/** x, which must lie within these ranges. */
export const within = (x, ...limits) => demand(x, x.lanes, (_, i) => limits[i]) && x;

const merged = (x, y) => ({ ...x, lanes: lanewise(union, x, y) });

/** The values that one branch or the other gives. */
export function either(condition, first, second) {
  const top = lines.push(`if (${condition}) {`) - 1;
  const firsts = first();
  const results = firsts.map((x, i) => ({ ...x, toString: () => `either${top}_${i}` }));
  write(`${results.map((x, i) => `${x} = ${firsts[i]};`).join(" ")} } else {`);
  const seconds = second();
  write(`${results.map((x, i) => `${x} = ${seconds[i]};`).join(" ")} }`);
  const declarations = results.map((x) => `let ${x}: ${x.lanes.length === 1 ? "i64" : "v128"};`);
  lines[top] = declarations.join(" ") + lines[top];
  return results.map((result, i) => merged(result, seconds[i]));
}

/** Repeats `step` on its own results. It is written afresh until the ranges hold for every pass. */
export function repeat(initial, step, condition) {
  let state = initial.map((x) => given(x, ...x.lanes));
  const top = lines.push("do {");
  for (let pass = 0; pass < 64; pass++) {
    const next = step(state).map((x) => given(x, ...x.lanes));
    write(`${state.map((x, i) => `${x} = ${next[i]};`).join(" ")} } while (${condition});`);
    const wider = state.map((x, i) => merged(x, next[i]));
    if (wider.every((x, i) => `${x.lanes}` === `${state[i].lanes}`)) return state;
    [state, lines.length] = [wider, top];
  }
  throw new RangeError("a loop's values grow without end");
}

/** Lanes i and j, of the four that x and y have. */
export function shuffle(x, y, i, j) {
  const lanes = [...x.lanes, ...y.lanes];
  const chosen = lanes.length === 4 ? [lanes[i], lanes[j]] : [];
  return given(`f64x2.shuffle(${x}, ${y}, ${i}, ${j})`, ...chosen);
}

/** x where a mask is all ones, and 0 where it is zero. */
export function masked(x, mask) {
  const text = x.lanes.length === 1 ? `${x} & ${mask}` : `v128.and(${x}, ${mask})`;
  return given(text, ...x.lanes.map((lane) => union(lane, range(0n))));
}

/** An i64 in one lane, or two in a vector. */
function integer(text, lanes) {
  demand(text, lanes, () => [-(2n ** 63n), 2n ** 63n - 1n]);
  return given(text, ...lanes.map(([least, most]) => range(least, most)));
}

export const int = {
  of: (n) => integer(`${n} as i64`, [range(n)]),
  add: (x, y) => integer(`${x} + ${y}`, lanewise(sum, x, y)),
  sub: (x, y) => integer(`${x} - ${y}`, lanewise(difference, x, y)),
  mul: (x, y) => integer(`${x} * ${y}`, lanewise(product, x, y)),
  /** floor(x / 2^bits). */
  above: (x, bits) => integer(`${x} >> ${bits}`, [x.lanes[0].map((end) => end >> BigInt(bits))]),
  /** An expression modulo 2^bits, which no wrapping changes. */
  low: (text, bits) => integer(`(${text}) & ${2 ** bits - 1}`, [[0n, 2n ** BigInt(bits) - 1n]]),
  addLanes: (x, y) => integer(`i64x2.add(${x}, ${y})`, lanewise(sum, x, y)),
  lane: (x, i) => integer(`i64x2.extract_lane(${x}, ${i})`, [x.lanes[i]]),
};

/** A double holds any multiple of a unit up to 2^53 units, and from 2^52 units it holds nothing else. */
const held = (unit) => [-(2n ** 53n) * unit, 2n ** 53n * unit];
const spacedBy = (unit) => () => [2n ** 52n * unit, 2n ** 53n * unit];

const double = (text, lanes) => given(text, ...demand(text, lanes, held));

/**
 * high + x, rounded to a multiple of the unit, and what that lost. `plus` writes one operation that adds x. The
 * two highs differ by a double, so adding x to their difference leaves the error, which is one too.
 */
function rounding(high, x, unit, plus) {
  const lanes = demand(plus(high), lanewise(sum, high, x), spacedBy(unit));
  // Rounding keeps order, and a tie may go either way.
  const [half, down] = [unit / 2n, (n) => n - (n % unit)];
  const rounded = lanes.map(([a, b]) => [down(a + half - 1n), down(b + half), unit]);
  const next = given(plus(high), ...rounded);
  const errors = lanes.map((lane) => (lane[2] >= unit ? range(0n) : range(-half, half)));
  return [next, double(plus(real.sub(high, next)), errors)];
}

/** Doubles, two in a vector. */
export const real = {
  add: (x, y) => double(`f64x2.add(${x}, ${y})`, lanewise(sum, x, y)),
  sub: (x, y) => double(`f64x2.sub(${x}, ${y})`, lanewise(difference, x, y)),
  /** x - y / unit, where `scale` holds 1 / unit. */
  subScaled(x, y, scale) {
    if (y.lanes.some((lane) => lane[2] < scale.unit))
      throw new RangeError(`${y} leaves a fraction`);
    const scaled = { lanes: y.lanes.map((lane) => lane.map((n) => n / scale.unit)) };
    return double(`f64x2.relaxed_nmadd(${y}, ${scale}, ${x})`, lanewise(difference, x, scaled));
  },
  split: (high, x, unit) => rounding(high, x, unit, (z) => `f64x2.add(${x}, ${z})`),
  splitProduct(high, x, y, unit) {
    const whole = { lanes: lanewise(product, x, y) };
    return rounding(high, whole, unit, (z) => `f64x2.relaxed_madd(${x}, ${y}, ${z})`);
  },
  /** (x - start) / unit in integers. Where doubles are a unit apart, their bits count in units. */
  toIntegers(x, start, unit) {
    demand(x, [...x.lanes, ...start.lanes], spacedBy(unit));
    const lanes = lanewise(difference, x, start).map((lane) => lane.map((n) => n / unit));
    return integer(`i64x2.sub(${x}, ${start})`, lanes);
  },
};
