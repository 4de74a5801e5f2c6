// Products on fused multiply-add. A limb is 48 bits in a double, B is 2^48, and a number is a list of v
// vectors of two limbs, so it has up to 3v words. assembly/short/montgomery.ts lays out the table.

import { define, either, given, int, masked, range, real } from "./exact.js";
import { list, repeat, shuffle, within, write } from "./exact.js";

const B = 2n ** 48n;
const UNSIGNED = range(0n, B - 1n);
/** What a Montgomery product leaves in a limb, and what the top limb of a sum of two results may be. */
const SIGNED = range(-B / 2n - 64n, B / 2n + 64n);
const SUMMED = range(2n * SIGNED[0], 2n * SIGNED[1]);

/** V8 builds a constant vector afresh at each use, so each is given a zero that V8 cannot see. */
function constants() {
  const splat = (x, ...lanes) => {
    const [bits] = new BigInt64Array(Float64Array.of(x).buffer);
    return given(`i64x2.splat(${bits} + ((an >>> 31) as i64))`, ...lanes);
  };
  const whole = (n, unit) => splat(Number(n), range(n, n, unit), range(n, n, unit));
  const spread = "i8x16(0, 1, 2, 3, 4, 5, -64, -64, 6, 7, 8, 9, 10, 11, -64, -64)";
  return {
    whole,
    zero: given("f64x2.splat(0)", range(0n, 0n, B), range(0n, 0n, B)),
    spread: given(`v128.or(${spread}, i32x4.splat(an >>> 31))`),
    twoTo52: whole(2n ** 52n, 1n),
    /** Where doubles are 1 apart, and B apart, with as many above as below. */
    lowStart: whole(3n * 2n ** 51n, 1n),
    highStart: whole(3n * 2n ** 51n * B, B),
    scale: { ...splat(2 ** -48), unit: B },
    scaleTwice: splat(2 ** -96),
  };
}

let k;

/** The limbs in the twelve bytes that `spread` picks. Each becomes a double by way of the low bits of 2^52. */
function limbsOf(words, spread, present) {
  const bytes = `i8x16.relaxed_swizzle(${words}, ${spread})`;
  const bits = present ? `v128.and(${bytes}, ${present})` : bytes;
  return given(`f64x2.sub(v128.or(${bits}, ${k.twoTo52}), ${k.twoTo52})`, UNSIGNED, UNSIGNED);
}

/** Which bytes of a vector are among the first `count`, from -128 to 127. */
const among = (count) => `i8x16.gt_s(i8x16.splat((${count}) as i8), ${k.spread})`;

/** The v vectors of a number of n words, where n is more than 3v - 3. */
const loadFull = (a, n, v) =>
  list(v, (i) =>
    limbsOf(`v128.load(${a}, ${12 * i})`, k.spread, i === v - 1 && among(`4 * ${n} - ${12 * i}`)),
  );

/** The v vectors of a number of any length that fits, moved up by `shift` bytes, at most four. */
function loadShifted(a, n, v, shift) {
  const first = `i8x16.sub(${k.spread}, i8x16.splat(${shift} as i8))`;
  return list(v, (i) => {
    const present = among(`4 * ${n} + ${shift} - ${12 * i}`);
    if (i === 0) return limbsOf(`v128.load(${a})`, first, present);
    return limbsOf(`v128.load(${a} + min(${12 * i} - ${shift}, 4 * ${n}))`, k.spread, present);
  });
}

/** Carries a pair of integer columns into three words at d + offset, or the first `count`. Returns the carry. */
function storeWords(pair, carry, offset, count) {
  const low = int.add(int.lane(pair, 0), carry);
  const high = int.add(int.lane(pair, 1), int.above(low, 48));
  const words = [low, `((${low} >> 32) & 65535) | (${high} << 16)`, `${high} >> 16`];
  if (count === undefined) {
    write(`store<i64>(d, ${int.low(low, 48)} | (${high} << 48), ${offset});`);
    write(`store<i32>(d, (${words[2]}) as i32, ${offset + 8});`);
  } else {
    words.forEach((word, i) =>
      write(`if (${count} > ${i}) store<i32>(d, (${word}) as i32, ${offset + 4 * i});`),
    );
  }
  return int.above(high, 48);
}

/** Adds x * y to a sum in two parts: `high` takes the multiples of the unit, and `low` the rest. */
function accumulate([high, low], [x, y], unit) {
  const [next, lost] = real.addProduct(high, x, y, unit);
  return [next, low ? real.add(low, lost) : lost];
}

/**
 * d[0, an + bn) = a * b, for a b of v vectors, which stays in registers while a passes by. Each pass adds two
 * rows to a window of sums, and moves it up by a pair of columns.
 */
export const product = (v) =>
  define(`product${v}(d: usize, a: usize, an: i32, b: usize, bn: i32): void`, () => {
    k = constants();
    // Sums that only rise may start where doubles begin to be a unit apart. That leaves room for 16 rows,
    // and more take a coarser unit.
    const coarse = v > 8;
    const unit = coarse ? 2n * B : B;
    const start = k.whole((2n ** 52n + 32n * BigInt(coarse)) * unit, unit);
    const empty = [start, coarse ? k.zero : k.lowStart];
    const addTerm = (sums, x, y) => accumulate(sums, [x, y], unit);
    const finish = ([high, low], [below, carry], offset, count) => {
      if (coarse) [high, low] = real.split(low, high, unit);
      const units = real.toIntegers(high, start, unit);
      const highs = coarse ? int.addLanes(units, units) : units;
      const lows = real.toIntegers(coarse ? real.add(low, k.lowStart) : low, k.lowStart, 1n);
      const pair = int.addLanes(lows, shuffle(below, highs, 1, 2));
      return [highs, storeWords(pair, carry, offset, count)];
    };

    const y = loadFull("b", "bn", v);
    const raised = list(v + 1, (j) => shuffle(y[j - 1] ?? k.zero, y[j] ?? k.zero, 1, 2));
    const left = given("i32x4.sub(i32x4.splat(an), i32x4(0, 1, 2, 3))");
    const three = given("i32x4.splat(3 + (an >>> 31))");
    const pass = ([below, carry, ...sums]) => {
      const x = limbsOf(`v128.and(v128.load(a), i32x4.gt_s(${left}, ${k.zero}))`, k.spread);
      const [even, odd] = spreadOut([x]);
      const [lowest, ...rest] = list(v + 1, (j) =>
        addTerm(j < v ? addTerm(sums.slice(2 * j), even, y[j]) : empty, odd, raised[j]),
      );
      const carries = finish(lowest, [below, carry], 0);
      write(`a += 12; d += 12; an -= 3; ${left} = i32x4.sub(${left}, ${three});`);
      return [...carries, ...rest.flat()];
    };
    const state = repeat([k.zero, int.of(0n), ...list(v, () => empty).flat()], pass, "an > 0");
    for (let j = 0, carries = state; j < v; j++) {
      const count = j < v - 2 ? undefined : `an + bn - ${3 * j}`;
      carries = finish(state.slice(2 * j + 2), carries, 12 * j, count);
    }
  });

/**
 * Pairs [from, to) of the columns of a product, except that the first column is wrong unless `from` is 0.
 * `term(i, j)` gives limb i of one factor, in both lanes, and vector j of the other. An even i falls on a
 * pair of columns, and an odd one across two pairs, so the two kinds are summed apart.
 */
function columns(v, term, from, to) {
  const sums = (parity, pair) => {
    const terms = list(v, (i) => pair - i >= 0 && pair - i < v && term(2 * i + parity, pair - i));
    const [high, low] = terms
      .filter(Boolean)
      .reduce((sum, factors) => accumulate(sum, factors, B), [k.highStart]);
    return low && { lowered: real.sub(k.highStart, high), low };
  };
  const joined = (own, below) =>
    below ? real.subScaled(own?.low ?? k.zero, below.lowered, k.scale) : (own?.low ?? k.zero);
  let [oddBelow, acrossBelow] = [sums(1, from - 1), k.zero];
  return list(to - from, (i) => {
    const [even, odd] = [sums(0, from + i), sums(1, from + i)];
    const across = joined(odd, even);
    const pair = real.add(joined(even, oddBelow), shuffle(acrossBelow, across, 1, 2));
    [oddBelow, acrossBelow] = [odd, across];
    return pair;
  });
}

/** Each limb, in both lanes. */
const spreadOut = (x) =>
  x.flatMap((pair) => [shuffle(pair, pair, 0, 0), shuffle(pair, pair, 1, 1)]);

function productColumns(x, y) {
  const limbs = spreadOut(x);
  return columns(x.length, (i, j) => [limbs[i], y[j]], 0, 2 * x.length);
}

/** A limb meets itself once, and those above it twice. */
function squareColumns(x) {
  const limbs = spreadOut(x);
  const twice = x.map((pair) => real.add(pair, pair));
  const diagonal = (i, j) => (i & 1 ? shuffle(k.zero, x[j], 0, 3) : shuffle(x[j], twice[j], 0, 3));
  const term = (i, j) => j >= i >> 1 && [limbs[i], j === i >> 1 ? diagonal(i, j) : twice[j]];
  return columns(x.length, term, 0, 2 * x.length);
}

/** Each column hands its multiples of B to the next, all at once. The top one drops them, or keeps them. */
function carried(pairs, keepsTop) {
  let below = k.zero;
  return pairs.map((pair, i) => {
    const [high, rest] = real.split(pair, k.highStart, B);
    const lowered = real.sub(k.highStart, high);
    const own = keepsTop && i === pairs.length - 1 ? shuffle(rest, pair, 0, 3) : rest;
    const limbs = real.subScaled(own, shuffle(below, lowered, 1, 2), k.scale);
    below = lowered;
    return limbs;
  });
}

/** Roughly the value of these limbs, in units of the top one. The top one that is not zero outweighs the rest. */
function roughly(x) {
  const sums = given(
    x.reduce((low, pair) => `f64x2.relaxed_madd(${low}, ${k.scaleTwice}, ${pair})`),
  );
  const [even, odd] = [0, 1].map((i) => `f64x2.shuffle(${sums}, ${sums}, ${i}, ${i})`);
  return given(`f64x2.relaxed_madd(${even}, ${k.scale}, ${odd})`);
}

/** Carries columns into `count` words at d, which are more than all but the last `partial` pairs take. */
function storeColumns(pairs, count, partial) {
  pairs.reduce((carry, pair, i) => {
    const integers = real.toIntegers(real.add(pair, k.lowStart), k.lowStart, 1n);
    const left = i < pairs.length - partial ? undefined : `${count} - ${3 * i}`;
    return storeWords(integers, carry, 12 * i, left);
  }, int.of(0n));
}

export const square = (v) =>
  define(`square${v}(d: usize, a: usize, an: i32): void`, () => {
    k = constants();
    const t = squareColumns(loadFull("a", "an", v));
    storeColumns(v > 2 ? carried(t) : t, "2 * an", 2);
  });

/**
 * (t + qm) / R for t = ab and R = B^2v. Any q that is -t/m modulo R will do, and this takes the one nearest
 * to -t/m, so the result is within m/2 of zero, but for the error in an estimate, and needs no spare bit.
 */
export const montgomery = (v, parameters) =>
  define(`montgomery${v}(${parameters}): i32`, () => {
    k = constants();
    // Words have a lesser radix, 2^32n, and each factor makes up half of the difference.
    const shift = given(`${6 * v} - 2 * n`);
    const load = (a, n) =>
      either(
        "forms & FROM_WORDS",
        () => loadShifted(a, n, v, shift),
        () =>
          list(v, (i) => given(`v128.load(${a}, ${16 * i})`, SIGNED, i < v - 1 ? SIGNED : SUMMED)),
      );
    const x = load("a", "an");
    const xSize = roughly(x.slice(-2));
    const withSize = (t, ySize) => [given(ySize, range(0n), range(0n)), ...t];
    const [ySize, ...t] = either(
      "(a == b) & (an == bn)",
      () => withSize(squareColumns(x), xSize),
      (y = load("b", "bn")) => withSize(productColumns(x, y), roughly(y.slice(-2))),
    );

    // t/m in units of q's top limb. It is below B, but for rounding, if b is below m.
    const ratio = `f64x2.mul(f64x2.mul(${xSize}, ${ySize}), v128.load64_splat(table, ${32 * v}))`;
    const limit = B + B / 1024n;
    const estimate = given(`f64x2.nearest(${ratio})`, range(-limit, limit), range(-limit, limit));
    write(`if (abs(f64x2.extract_lane(${estimate}, 0)) > ${limit}) return 0;`);
    const centre = shuffle(k.zero, estimate, 0, 3);

    // The limbs of m and -1/m are signed, except for the top one of m.
    const limbOfM = (i) => (i === 2 * v - 1 ? range(0n, B) : range(-B / 2n, B / 2n));
    const fromTable = (i, lane) => given(`v128.load64_splat(table, ${8 * i})`, lane, lane);
    const low = v > 3 ? carried(t.slice(0, v)) : t;
    const c = columns(v, (i, j) => [fromTable(2 * v + i, limbOfM(0)), low[j]], 0, v);
    const q = carried([...c.slice(0, -1), real.add(c.at(-1), centre)]);
    q[v - 1] = real.sub(q[v - 1], centre);

    // The low half of t + qm is a multiple of R. The columns below its top one are worth under 2^7 of that,
    // so rounding it gives the carry.
    const u = columns(v, (i, j) => [fromTable(i, limbOfM(i)), q[j]], v - 1, 2 * v);
    const r = carried(
      u.map((pair, i) => real.add(t[v - 1 + i], pair)),
      true,
    ).slice(1);
    // Ranges cannot show that t and qm cancel. As m < R, the result's size is what bounds its top limb.
    r[v - 1] = given(r[v - 1], r[v - 1].lanes[0], SIGNED);
    r.forEach((pair) => within(pair, SIGNED, SIGNED));

    write("if (!(forms & TO_WORDS)) {");
    r.forEach((pair, i) => write(`v128.store(d, ${pair}, ${16 * i});`));
    write("return 1; }");
    const negative = given(`f64x2.lt(${roughly(r)}, ${k.zero})`);
    const m = (i) => given(`v128.load(table, ${16 * i})`, limbOfM(2 * i), limbOfM(2 * i + 1));
    storeColumns(
      r.map((pair, i) => real.add(pair, masked(m(i), negative))),
      "n",
      1,
    );
    write("return 1;");
  });
