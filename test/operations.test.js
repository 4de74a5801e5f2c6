// The rules that hold for every operation, driven by the table.

import { expect } from "chai";
import fc from "fast-check";
import * as published from "catacomb-mp";
import {
  allocateAllScratch,
  big,
  describeBoth,
  expectError,
  expectNothingLive,
  forAll,
  freshHeap,
  int,
  isBurnt,
  mp,
  seeded,
  signedInteger,
  viewOf,
} from "./support/harness.js";
import { OPERATIONS, OUTSIDE_THE_TABLE } from "./support/operations.js";

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const sample = (op, seed = 1) =>
  op.fit(...times(op.sources, (i) => seeded([21, 11, 10][i], seed + i) * (i === 0 ? -1n : 1n)));

function runAndCheck(op, destinations, sources, values) {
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
function padded(value) {
  const m = int(value);
  mp.mp_ensure(m, 90);
  return m;
}

function roomy(value) {
  const m = padded(value);
  mp.mp_shrink(m);
  return m;
}

/** Runs on new integers, which are all dropped by count, so that a leak shows. */
function runPlainly(op, values, prepare = () => {}, makeDestination = int, makeSource = int) {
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
function strictHeap(kernels) {
  freshHeap({ kernels, initialBytes: 32768 });
  allocateAllScratch();
}

function forEachOperation(title, test) {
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

describe("the table of operations", () => {
  it("has every exported function, under one of its names", () => {
    const listed = new Set(
      [...OPERATIONS.flatMap((op) => op.names), ...OUTSIDE_THE_TABLE].map(
        (name) => published[name],
      ),
    );
    const missing = Object.keys(published).filter(
      (name) => typeof published[name] === "function" && !listed.has(published[name]),
    );
    expect(missing).to.deep.equal([]);
  });
});

describeBoth("every operation", (kernels) => {
  forEachOperation("agrees with BigInt on signed, carry-heavy inputs", (op) => {
    for (const words of [2, 9, 40]) {
      forAll(fc.tuple(...times(op.sources, () => signedInteger(words))), 25, (values) =>
        runPlainly(op, op.fit(...values)),
      );
    }
  });

  forEachOperation("reuses a roomy destination, with any one source unshrunk", (op) => {
    for (const words of [1, 3, 9]) {
      const inputs = fc.tuple(fc.nat(op.sources), ...times(op.sources, () => signedInteger(words)));
      forAll(inputs, 40, ([unshrunk, ...values]) => {
        const makeSource = (value, d, i) => {
          const m = int(value, d);
          if (i === unshrunk) mp.mp_ensure(m, mp.MP_LEN(m) + 2);
          return m;
        };
        runPlainly(op, op.fit(...values), undefined, padded, makeSource);
      });
    }
  });

  forEachOperation("agrees with BigInt in audit mode", (op) => {
    freshHeap({ kernels, audit: true });
    runPlainly(op, sample(op));
  });

  forEachOperation("lets each destination be each source, shared or not", (op) => {
    const values = sample(op);
    for (let d = 0; d < op.results; d++) {
      for (let s = 0; s < op.sources; s++) {
        for (const [shared, make] of [int, roomy].flatMap((f) => [
          [false, f],
          [true, f],
        ])) {
          const sources = values.map((value) => make(value));
          if (shared) mp.mp_copy(sources[s]);
          const results = runAndCheck(
            op,
            times(op.results, (i) => (i === d ? sources[s] : mp.MP_NEW)),
            sources,
            values,
          );
          const kept = (_, i) => shared || i !== s;
          expect(sources.filter(kept).map(big)).to.deep.equal(values.filter(kept));
          [...sources.filter(kept), ...results].forEach(mp.mp_drop);
        }
      }
    }
  });

  forEachOperation("lets one integer be every source and a destination", (op) => {
    const values = op.fit(...times(op.sources, () => seeded(5, 2) | 3n));
    if (op.results === 0 || new Set(values).size !== 1) return;
    const x = int(values[0]);
    runAndCheck(
      op,
      times(op.results, (i) => (i === 0 ? x : mp.MP_NEW)),
      values.map(() => x),
      values,
    ).forEach(mp.mp_drop);
  });

  forEachOperation("lets a source be an unshrunk view into a destination", (op) => {
    const values = op.fit(...times(op.sources, (i) => seeded([12, 6, 5][i], i)));
    for (let s = 0; s < op.sources && op.results > 0 && values[s] >= 0n; s++) {
      for (const skip of [0, 1]) {
        const owner = int(values[s] << BigInt(32 * skip));
        mp.mp_ensure(owner, 80);
        const view = viewOf(owner, skip);
        const sources = values.map((value, i) => (i === s ? view : int(value)));
        const results = runAndCheck(
          op,
          times(op.results, (i) => (i === 0 ? owner : mp.MP_NEW)),
          sources,
          values,
        );
        [...sources, ...results].forEach(mp.mp_drop);
        mp.mp_struct_free(view);
      }
    }
  });

  forEachOperation("passes burn on from each argument, zero included, and invents none", (op) => {
    for (const values of [sample(op), op.fit(...times(op.sources, () => 0n))]) {
      for (const make of [int, roomy]) {
        const burntAfter = (prepare) => runPlainly(op, values, prepare, make);
        expect(burntAfter()).not.to.include(true);
        for (let d = 0; d < op.results; d++)
          expect(burntAfter((destinations) => mp.mp_burn(destinations[d]))[d]).to.equal(true);
        for (let s = 0; s < op.sources && !op.leavesHeap; s++)
          expect(burntAfter((_, sources) => mp.mp_burn(sources[s]))).not.to.include(false);
      }
    }
  });

  forEachOperation("refuses each argument that is no handle, changing nothing", (op) => {
    const count = op.results + op.sources;
    for (let bad = 0; bad < count; bad++) {
      const values = [...times(op.results, () => 9n), ...sample(op)];
      const args = values.map((value) => int(value));
      expectError(
        "BAD_HANDLE",
        () => op.run(...args.map((m, i) => (i === bad ? 5 : m))),
        /mp_fromnumber/,
      );
      expect(args.map(big)).to.deep.equal(values);
      args.forEach(mp.mp_drop);
    }
  });

  forEachOperation("refuses a stale handle whose slot is in use again", (op) => {
    const values = [...times(op.results, () => 9n), ...sample(op)];
    values.forEach((_, bad) => {
      const args = values.map(roomy);
      const stale = args[bad];
      mp.mp_drop(stale);
      args[bad] = roomy(values[bad]);
      expectError("BAD_HANDLE", () => op.run(...args.with(bad, stale)), /destroyed/);
      expect(args.map(big)).to.deep.equal(values);
      args.forEach(mp.mp_drop);
    });
  });

  forEachOperation("survives the heap growing at each allocation", (op) => {
    const values = sample(op);
    const reduced = op.fit(...values.map((_, i) => seeded(i === op.sources - 1 ? 11 : 10, i)));
    for (const [inputs, makeDestination] of [
      [values, int],
      [reduced, roomy],
    ]) {
      strictHeap(kernels);
      const abandoned = [];
      const growAtEachAllocation = () =>
        mp.interceptAllocations(() => {
          const old = mp.mparena_words();
          if (abandoned.push(old) <= 200) expect(mp.growTo(old.length + 16)).to.equal(true);
        });
      runPlainly(op, inputs, growAtEachAllocation, makeDestination);
      expectNothingLive();
      for (const old of abandoned.slice(0, 200)) {
        if (kernels === "portable") expect(old.some((word) => word !== 0)).to.equal(false);
      }
    }
  });

  /**
   * Runs on secrets with the given allocation failing, releases everything, and returns the heap. Returns
   * null if the operation finished first.
   */
  function heapAfter(op, seed, failing) {
    strictHeap(kernels);
    const values = [...times(op.results, () => 9n), ...sample(op, seed)];
    const args = values.map((value) => int(value, mp.MP_NEWSEC));
    let allocations = 0;
    mp.interceptAllocations((words) => allocations++ === failing && mp.outOfMemory(words));
    try {
      const results = [op.run(...args)].flat();
      if (failing >= 0) expect(allocations).to.be.at.most(failing);
      args.splice(0, op.results, ...results.slice(0, op.results));
    } catch (error) {
      if (error.code !== "OUT_OF_MEMORY") throw error;
      expect(args.map(big)).to.deep.equal(values);
      expect(args.map(mp.mp_refs)).to.deep.equal(args.map(() => 1));
    }
    mp.interceptAllocations(null);
    args.forEach(mp.mp_drop);
    expectNothingLive();
    return failing >= allocations ? null : mp.mparena_words().slice();
  }

  /** Offsets, sizes and handles may follow the lengths of secrets. Any other word that differs is a leak. */
  function expectNoSecret(first, second) {
    const isBookkeeping = (word) =>
      word < 8 * first.length || (~word >= 0 && ~word < 2 ** 30 && (~word & 0x3fffff) < 64);
    const telling = first.findIndex(
      (word, i) => word !== second[i] && !(isBookkeeping(word) && isBookkeeping(second[i])),
    );
    expect(telling, "offset of a secret-dependent word").to.equal(-1);
  }

  forEachOperation("leaves no word that depends on a secret", (op) => {
    if (!op.publicOnly) expectNoSecret(heapAfter(op, 1, -1), heapAfter(op, 50, -1));
  });

  forEachOperation("changes nothing and leaves no secret when any allocation fails", (op) => {
    // Past the first 60, a long loop only repeats itself, so the failures are spread out.
    for (let failing = 0; ; failing += failing < 60 ? 1 : failing >> 2) {
      const [first, second] = [heapAfter(op, 1, failing), heapAfter(op, 50, failing)];
      if (first === null || second === null) break;
      if (!op.publicOnly) expectNoSecret(first, second);
    }
  });

  it("would notice a secret that was not burnt", () => {
    const [first, second] = [1, 50].map((seed) => {
      strictHeap(kernels);
      mp.mp_drop(int(seeded(21, seed)));
      return mp.mparena_words().slice();
    });
    expect(() => expectNoSecret(first, second)).to.throw(/secret-dependent/);
  });
});
