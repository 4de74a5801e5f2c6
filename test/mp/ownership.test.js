// Seeded programs of pools, scopes, copies, destinations, throws and compaction, beside a model of who owns what.

import { expect } from "chai";
import { big, describeBoth, expectError, freshHeap, int, mp } from "../support/harness.js";
import { randomFrom } from "../support/random.js";

const THROWN = new Error("the program throws");

function runProgram(seed) {
  const { below, oneOf } = randomFrom(seed);
  // Each thing has `m`, its handle or context, and `owner`: a pool, a scope or null. An integer has `refs` and
  // `value`, and a Barrett context has its `modulus`.
  const things = [];
  const open = [];
  const current = () => open.at(-1) ?? null;
  const isHeld = (x) => things.some((other) => other.live && other.modulus === x);
  const pick = (kind) => oneOf(...things.filter((x) => x.live && (kind ?? x.kind) === x.kind));
  const add = (kind, m, more) =>
    things[things.push({ kind, m, live: true, owner: current(), ...more }) - 1];
  const isWithin = (x, outer) => Boolean(x) && (x === outer || isWithin(x.owner, outer));
  const runOf = (pool) => open.findIndex((owner) => isWithin(owner, pool));

  function release(x) {
    x.live = false;
    things.filter((member) => member.live && member.owner === x).forEach(release);
  }

  function nest(owner, call, depth) {
    const throwing = below(5) === 0;
    let result;
    try {
      call(() => {
        open.push(owner);
        for (let steps = below(8); steps > 0; steps--) step(depth + 1);
        if (throwing) throw THROWN;
        result = pick();
        return oneOf(result?.m, { nested: [result?.m] });
      });
    } catch (error) {
      if (error !== THROWN) throw error;
    }
    open.pop();
    return result;
  }

  const STEPS = {
    integer: () =>
      [BigInt(1 + below(1e6))].map((value) => add("integer", int(value), { value, refs: 1 })),
    pool: () => add("pool", mp.mppool_create()),
    context: (x = pick("integer")) => x && add("context", mp.mpbarrett_create(x.m), { modulus: x }),
    copy: (x = pick("integer")) => x && (mp.mp_copy(x.m), x.refs++),
    drop: (x = pick("integer")) => x && (mp.mp_drop(x.m), (x.live = --x.refs > 0)),
    overwrite(x = pick("integer")) {
      if (!x) return;
      const shared = x.refs > 1 || isHeld(x);
      const m = mp.mp_lsl(x.m, x.m, 40);
      if (shared) add("integer", m, { value: x.value << 40n, refs: 1, owner: x.owner });
      if (shared) x.live = --x.refs > 0;
      else x.value <<= 40n;
    },
    destroy(x = pick(oneOf("pool", "context"))) {
      if (x && runOf(x) >= 0) expectError("ARGUMENT", () => mp.mp_dropall([x.m]));
      else if (x) (x.m[Symbol.dispose](), release(x));
    },
    unscope: (x = pick()) => x && (mp.mp_unscope(x.m), (x.owner = null)),
    keep(x = pick()) {
      const depth = open.findLastIndex(({ kind }) => kind === "scope");
      if (x) mp.mp_keep(x.m);
      if (x && x.owner === open[depth]) x.owner = open[depth - 1] ?? null;
    },
    move(x = pick(), pool = pick("pool")) {
      if (!x || !pool) return;
      const endsFirst = (owner, depth) =>
        owner.kind === "scope" && depth > runOf(x) && isWithin(pool, owner);
      if (isWithin(pool, x) || (runOf(x) >= 0 && open.some(endsFirst))) {
        expectError("ARGUMENT", () => mp.mppool_add(pool.m, x.m));
      } else {
        mp.mppool_add(pool.m, x.m);
        x.owner = pool;
      }
    },
    compact: mp.mparena_compact,
  };
  const NESTING = {
    run: (depth, pool = pick("pool")) =>
      pool && nest(pool, (fn) => mp.mppool_run(pool.m, fn), depth),
    scope(depth) {
      const scope = { kind: "scope" };
      const result = nest(scope, mp.mp_scope, depth);
      if (result?.owner === scope) result.owner = current();
      release(scope);
    },
  };

  function compare() {
    mp.mparena_check();
    for (const x of things.filter(({ kind }) => kind === "integer")) {
      const exists = mp.mp_f(x.m) !== mp.MP_DESTROYED;
      expect(exists && big(x.m), `seed ${seed}`).to.equal((x.live || isHeld(x)) && x.value);
    }
    for (const pool of things.filter(({ kind }) => kind === "pool")) {
      if (!pool.live) continue;
      const inside = things.filter((x) => x.live && isWithin(x.owner, pool));
      const contexts = inside.filter(({ kind }) => kind === "context");
      const moduli = new Set(contexts.map(({ modulus }) => modulus).filter(({ live }) => !live));
      // A Barrett context has a reciprocal and a view.
      const integers =
        inside.filter(({ kind }) => kind === "integer").length + 2 * contexts.length + moduli.size;
      expect(mp.mppool_stats(pool.m).liveIntegers, `seed ${seed}`).to.equal(integers);
    }
  }

  function step(depth) {
    if (depth < 4 && below(4) === 0) oneOf(NESTING.run, NESTING.scope)(depth);
    else oneOf(STEPS.integer, STEPS.move, ...Object.values(STEPS))();
    if (below(4) === 0) compare();
  }

  for (let steps = 0; steps < 30; steps++) step(0);
  compare();
  for (const x of things.filter(({ live, owner }) => live && owner === null))
    mp.mp_dropall(Array(x.refs ?? 1).fill(x.m));
  expect(mp.mparena_leaks(), `seed ${seed}`).to.deep.equal([]);
}

describeBoth("ownership against a model", (kernels) => {
  for (const audit of [false, true]) {
    it(audit ? "in audit mode" : "in a small, growing heap", () => {
      for (let seed = 0; seed < (audit ? 10 : 100); seed++) {
        freshHeap({ kernels, audit, initialBytes: 4096 });
        runProgram(kernels === "simd" ? seed : seed + 1000);
      }
    });
  }
});
