// Products on fused multiply-add. A limb is 48 bits in a double, B is 2^48, and a number is a list of v
// vectors of two limbs, so it has up to 3v words. assembly/short/montgomery.ts lays out the table.

import { either, given, int, list, masked, range, real, repeat } from "./exact.js";
import { shuffle, within, write } from "./exact.js";

const B = 2n ** 48n;
const UNSIGNED = range(0n, B - 1n);
/** A limb of a Montgomery product, and the top limb of a sum of two. */
const SIGNED = range(-B / 2n - 64n, B / 2n + 64n);
const SUMMED = range(-B - 256n, B + 256n);

/** V8 builds a constant vector afresh at each use. It only loads a global that is exported and may change. */
const globals = [];
export const declarations = () => globals.map((text, i) => `export let vector${i} = ${text};`);

function vector(text, ...lanes) {
  if (!globals.includes(text)) globals.push(text);
  return { lanes, toString: () => `vector${globals.indexOf(text)}` };
}

const constant = (x, ...lanes) =>
  vector(`f64x2(${list(2, () => Number(x).toExponential())})`, ...lanes);
const whole = (n, unit) => constant(n * unit, ...list(2, () => range(n * unit, n * unit, unit)));

const zero = { lanes: list(2, () => range(0n, 0n, B)), toString: () => "f64x2.splat(0)" };
const spread = vector("i8x16(0, 1, 2, 3, 4, 5, -64, -64, 6, 7, 8, 9, 10, 11, -64, -64)");
const twoTo52 = whole(2n ** 52n, 1n);
// Where doubles are 1 apart, with room for 8B either way; and B apart, with 7.75B^2 below and 8.25B^2 above.
const [lowStart, highStart] = [whole(24n * B, 1n), whole((95n * B) / 4n, B)];
const scale = { ...constant(2 ** -48), unit: B };

/** The limbs in three words. Each becomes a double by way of the low bits of 2^52. */
function limbsOf(words, count, order = spread) {
  let bits = `i8x16.relaxed_swizzle(${words}, ${order})`;
  // Only the first bytes are the number's. Each byte of `count` says how many.
  if (count) bits = `v128.and(${bits}, i8x16.gt_s(${count}, ${spread}))`;
  return given(`f64x2.sub(v128.or(${bits}, ${twoTo52}), ${twoTo52})`, UNSIGNED, UNSIGNED);
}

const inEachByte = (n) => `i8x16.splat((${n}) as i8)`;

/** The v vectors of a number of n words, where n is more than 3v - 3. */
const loadFull = (a, n, v) =>
  list(v, (i) =>
    limbsOf(`v128.load(${a}, ${12 * i})`, i === v - 1 && inEachByte(`4 * ${n} - ${12 * i}`)),
  );

/** The v vectors of a number of any length that fits, moved up by `shift` bytes, at most twelve. */
function loadShifted(a, n, v, shift) {
  const [start, end] = [given(`${a} - ${shift}`), given(`${a} + 4 * ${n}`)];
  const twelve = vector(`i8x16(${list(16, () => 12)})`);
  let count = given(inEachByte(`4 * ${n} + ${shift}`));
  return list(v, (i) => {
    if (i === 0)
      return limbsOf(`v128.load(${a})`, count, `i8x16.sub(${spread}, ${inEachByte(shift)})`);
    count = given(`i8x16.sub(${count}, ${twelve})`);
    return limbsOf(`v128.load(min(${start} + ${12 * i}, ${end}))`, count);
  });
}

/** Carries a pair of integer columns into words 3i to 3i + 2 of d, or those below `end`. Returns the carry. */
function storeWords(pair, carry, i, end) {
  const low = int.add(int.lane(pair, 0), carry);
  const high = int.add(int.lane(pair, 1), int.above(low, 48));
  const both = given(`${int.low(low, 48)} | (${high} << 48)`);
  const store = (j, word) => `store<i32>(d, (${word}) as i32, ${12 * i + 4 * j});`;
  const words = [both, `${both} >> 32`, `${high} >> 16`];
  if (end) words.forEach((word, j) => write(`if (${end} > ${3 * i + j}) ${store(j, word)}`));
  else write(`store<i64>(d, ${both}, ${12 * i}); ${store(2, words[2])}`);
  return int.above(high, 48);
}

/** Where doubles are 1 apart, with room for a column of a square: 3B below and 13B above. */
const columnStart = whole(19n * B, 1n);
const asIntegers = (pair) => real.toIntegers(real.add(pair, columnStart), columnStart, 1n);

/** Stores integer columns as `end` words, which run out in the last `partial` pairs. */
const storeColumns = (pairs, end, partial) =>
  pairs.reduce(
    (carry, pair, i) => storeWords(pair, carry, i, i >= pairs.length - partial && end),
    int.of(0n),
  );

/** Adds x * y to a sum in two parts: `high` takes the multiples of the unit, and `low` the rest. */
function accumulate([high, low], x, y, unit = B) {
  const [next, lost] = real.splitProduct(high, x, y, unit);
  return [next, low ? real.add(low, lost) : lost];
}

/** Each limb, in both lanes. */
const spreadOut = (x) => x.flatMap((pair) => [0, 1].map((i) => shuffle(pair, pair, i, i)));

/**
 * d[0, an + bn) = a * b, for a b of v vectors, which stays in registers while a passes by. Each pass adds two
 * rows to a window of sums, and moves it up by a pair of columns.
 */
export function product(v) {
  // Sums that only rise may start where doubles begin to be a unit apart. That leaves room for 16 rows.
  // More take a coarser unit, and their low sums are cut down at the end.
  const coarse = v > 8;
  const unit = coarse ? 2n * B : B;
  const start = whole(2n ** 52n + (coarse ? 32n : 0n), unit);
  const empty = [start, coarse ? zero : lowStart];
  const finish = ([high, low], [below, carry], i, end) => {
    if (coarse) [high, low] = real.split(high, low, unit);
    const units = real.toIntegers(high, start, unit);
    const highs = coarse ? int.addLanes(units, units) : units;
    const lows = real.toIntegers(coarse ? real.add(low, lowStart) : low, lowStart, 1n);
    return [highs, storeWords(int.addLanes(lows, shuffle(below, highs, 1, 2)), carry, i, end)];
  };

  const y = loadFull("b", "bn", v);
  const raised = list(v + 1, (j) => shuffle(y[j - 1] ?? zero, y[j] ?? zero, 1, 2));
  const left = given(`i32x4.sub(i32x4.splat(an), ${vector("i32x4(0, 1, 2, 3)")})`);
  const three = vector("i32x4(3, 3, 3, 3)");
  const pass = ([below, carry, ...sums]) => {
    const words = `v128.and(v128.load(a), i32x4.gt_s(${left}, ${zero}))`;
    const [even, odd] = spreadOut([limbsOf(words)]);
    const evenRow = (j) => (j < v ? accumulate(sums.slice(2 * j), even, y[j], unit) : empty);
    const [lowest, ...rest] = list(v + 1, (j) => accumulate(evenRow(j), odd, raised[j], unit));
    const carries = finish(lowest, [below, carry], 0);
    write(`a += 12; d += 12; an -= 3; ${left} = i32x4.sub(${left}, ${three});`);
    return [...carries, ...rest.flat()];
  };
  const state = repeat([zero, int.of(0n), ...list(v, () => empty).flat()], pass, "an > 0");
  for (let j = 0, carries = state; j < v; j++)
    carries = finish(state.slice(2 * j + 2), carries, j, j >= v - 2 && "an + bn");
}

/**
 * Pairs [from, to) of the columns of a product plus `added`. The first column is wrong unless `from` is 0.
 * `term(i, j)` gives limb i of one factor, in both lanes, and vector j of the other. An even i falls on a
 * pair of columns, and an odd one across two pairs, so the two kinds are summed apart. `gone` is minus the
 * multiple of B that a sum hands to the column above.
 */
function columns(v, term, from, to, added = []) {
  const sums = (parity, pair, initial) => {
    const terms = list(v, (i) => pair - i >= 0 && pair - i < v && term(2 * i + parity, pair - i));
    const add = (sum, factors) => (factors ? accumulate(sum, ...factors) : sum);
    // A factor's top vectors are the last to be ready, so they are added last.
    const [high, low = zero] = terms.reduceRight(add, [highStart, initial]);
    return { low, gone: high !== highStart && real.sub(highStart, high) };
  };
  const joined = ({ low }, { gone }) => (gone ? real.subScaled(low, gone, scale) : low);
  let [oddBelow, acrossBelow] = [sums(1, from - 1), zero];
  return list(to - from, (i) => {
    const [even, odd] = [sums(0, from + i, added[from + i]), sums(1, from + i)];
    const across = joined(odd, even);
    const pair = real.add(joined(even, oddBelow), shuffle(acrossBelow, across, 1, 2));
    [oddBelow, acrossBelow] = [odd, across];
    return pair;
  });
}

/** The columns of x * y, or of x^2, where a limb meets itself once and those above it twice. */
function wholeColumns(x, y) {
  const limbs = spreadOut(x);
  const twice = x.map((pair) => real.add(pair, pair));
  const diagonal = (i, j) => (i & 1 ? shuffle(zero, x[j], 0, 3) : shuffle(x[j], twice[j], 0, 3));
  const squared = (i, j) => j >= i >> 1 && [limbs[i], j === i >> 1 ? diagonal(i, j) : twice[j]];
  return columns(x.length, y ? (i, j) => [limbs[i], y[j]] : squared, 0, 2 * x.length);
}

/** Each column hands its multiples of B to the next, all at once. The top one drops them, or keeps them. */
function carried(pairs, keepsTop) {
  let below = zero;
  return pairs.map((pair, i) => {
    const [high, rest] = real.split(highStart, pair, B);
    const gone = real.sub(highStart, high);
    const own = keepsTop && i === pairs.length - 1 ? shuffle(rest, pair, 0, 3) : rest;
    const limbs = real.subScaled(own, shuffle(below, gone, 1, 2), scale);
    below = gone;
    return limbs;
  });
}

/** d[0, 2an) = a^2, for an a of v vectors. */
export function square(v) {
  const t = wholeColumns(loadFull("a", "an", v));
  storeColumns((v > 5 ? carried(t) : t).map(asIntegers), "2 * an", 2);
}

/**
 * (t + qm) / R for t = ab and R = B^2v, where m reaches its top vector, or past six its top two. Any q that is
 * -t/m modulo R will do. This takes about the nearest to -t/m, so the result is within about m/2 of zero.
 */
export function montgomery(v) {
  // Limbs' value in units of the top one, roughly. Its sign is right: the top nonzero limb outweighs the rest.
  const step = constant(2 ** -96);
  const roughly = (x) => {
    const sums = given(x.reduce((low, pair) => `f64x2.relaxed_madd(${low}, ${step}, ${pair})`));
    const [even, odd] = spreadOut([sums]);
    return given(`f64x2.relaxed_madd(${even}, ${scale}, ${odd})`);
  };

  // Words have a lesser radix, 2^32n, and each factor makes up half of the difference.
  const shift = given(`${6 * v} - 2 * n`);
  const load = (a, n) => {
    const pair = (i) => given(`v128.load(${a}, ${16 * i})`, SIGNED, i < v - 1 ? SIGNED : SUMMED);
    const [fromWords, fromLimbs] = [() => loadShifted(a, n, v, shift), () => list(v, pair)];
    return either("forms & FROM_WORDS", fromWords, fromLimbs);
  };
  const x = load("a", "an");
  const xSize = roughly(x.slice(-3));
  let [ySize, ...t] = either(
    "(a == b) & (an == bn)",
    () => [xSize, ...wholeColumns(x)],
    (y = load("b", "bn")) => [roughly(y.slice(-3)), ...wholeColumns(x, y)],
  );
  // Tall columns are carried before they are multiplied, and the tallest before they are added to.
  if (v > 6) t = carried(t, true);
  const low = v > 3 && v <= 6 ? carried(t.slice(0, v)) : t;

  // t/m in units of q's top limb. It is below B, but for rounding, if b is below m.
  const ratio = `f64x2.mul(f64x2.mul(${xSize}, ${ySize}), v128.load64_splat(table, ${32 * v}))`;
  const limit = B + B / 1024n;
  const estimate = given(`f64x2.nearest(${ratio})`, range(-limit, limit), range(-limit, limit));
  write(`if (abs(f64x2.extract_lane(${estimate}, 0)) > ${limit}) return 0;`);
  const centre = shuffle(zero, estimate, 0, 3);

  // The limbs of m, and then of -1/m, are signed, except for the top one of m.
  const inTable = (i) => (i === 2 * v - 1 ? range(0n, B) : range(-B / 2n, B / 2n));
  const limb = (i) => given(`v128.load64_splat(table, ${8 * i})`, inTable(i), inTable(i));
  const q = carried(columns(v, (i, j) => [limb(2 * v + i), low[j]], 0, v, { [v - 1]: centre }));
  q[v - 1] = real.sub(q[v - 1], centre);

  // The low half of t + qm is a multiple of R. The columns below its top one are worth under 64 of that, so
  // rounding it gives the carry.
  const sum = columns(v, (i, j) => [limb(i), q[j]], v - 1, 2 * v, t);
  const r = carried(sum, true).slice(1);
  // Ranges cannot show that t and qm cancel. q + t/m is within B/2 of zero in units of the top limb, but for a
  // carry of at most 32 and the estimate's error. That is under 16, since it is about B at most and right to a few
  // parts in 2^53. The result is m/R times that, and m < R.
  r[v - 1] = given(r[v - 1], r[v - 1].lanes[0], SIGNED);

  write("if (forms & TO_WORDS) {");
  const negative = given(`f64x2.lt(${roughly(r)}, ${zero})`);
  const m = (i) => given(`v128.load(table, ${16 * i})`, inTable(2 * i), inTable(2 * i + 1));
  // The sign comes last, so all that can be done without it is.
  const least = r.map((pair, i) =>
    int.addLanes(asIntegers(pair), masked(asIntegers(m(i)), negative)),
  );
  storeColumns(least, "n", v > 6 ? 2 : 1);
  write("} else {");
  r.forEach((pair, i) => write(`v128.store(d, ${within(pair, SIGNED, SIGNED)}, ${16 * i});`));
  write("} return 1;");
}
