// Running rows of the table of operations.

import { expect } from "chai";
import { OPERATIONS } from "./operations.js";
import {
  allocateAllScratch,
  big,
  expectNothingLive,
  freshHeap,
  int,
  isBurnt,
  mp,
  seeded,
} from "./harness.js";

export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
export const sample = (op, seed = 1) =>
  op.fit(...times(op.sources, (i) => seeded([21, 11, 10][i], seed + i) * (i === 0 ? -1n : 1n)));

export function runAndCheck(op, destinations, sources, values) {
  const results = [op.run(...destinations, ...sources)].flat();
  expect(op.results === 0 ? results : results.map(big)).to.deep.equal(
    [op.expect(...values)].flat(),
  );
  for (const m of op.results === 0 ? [] : results) {
    expect(mp.mp_refs(m)).to.equal(1);
    expect(mp.mp_f(m) & ~mp.MP_BURN).to.equal(big(m) < 0n ? mp.MP_NEG : 0);
    expect(mp.MP_LEN(m)).to.equal(Math.ceil(mp.mp_bits(m) / 32));
  }
  return op.results === 0 ? [] : results;
}

/** An integer with high zero words, and so with room for most results. */
export function padded(value) {
  const m = int(value);
  mp.mp_ensure(m, 90);
  return m;
}

export function roomy(value) {
  const m = padded(value);
  mp.mp_shrink(m);
  return m;
}

/** Runs on new integers, which are all dropped by count, so that a leak shows. */
export function runPlainly(
  op,
  values,
  prepare = () => {},
  makeDestination = int,
  makeSource = int,
) {
  const sources = values.map((value, i) => makeSource(value, mp.MP_NEW, i));
  const destinations = times(op.results, () => makeDestination(-5));
  prepare(destinations, sources);
  const results = runAndCheck(op, destinations, sources, values);
  expect(sources.map(big)).to.deep.equal(values);
  const burnt = results.map(isBurnt);
  [...sources, ...results].forEach(mp.mp_drop);
  return burnt;
}

/** A small heap in which every piece of scratch is an allocation. */
export function strictHeap(kernels) {
  freshHeap({ kernels, initialBytes: 32768 });
  allocateAllScratch();
}

export function forEachOperation(title, test) {
  it(title, () => {
    for (const op of OPERATIONS) {
      try {
        test(op);
        expectNothingLive();
      } catch (error) {
        error.message = `${op.names[0]}: ${error.message} ${error.cause?.message ?? ""}`;
        throw error;
      }
    }
  });
}
