import { expect } from "chai";
import { describeBoth, expectError, freshHeap, int, mp, seeded } from "../support/harness.js";
import { forEachOperation, runPlainly, sample } from "../support/table.js";
import { here } from "./support.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const brief = ({ sites }) => sites.map(({ site, bytes, count }) => [site, bytes, count]);

/** The bytes of an integer of an odd number of words: those, two guards, a header and a record. */
const cost = (words) => 4 * (words + 3 + 7);

describeBoth("mparena_profile", (kernels) => {
  beforeEach(() => freshHeap({ kernels, audit: true }));

  it("says who held memory at the peak, not before or after it", () => {
    const [old, oldLine] = [mp.mp_create(51), here()];
    const profile = mp.mparena_profile(() => {
      mp.mp_drop(mp.mp_create(301));
      const [many, manyLine] = [[101, 101, 101].map(mp.mp_create), here()];
      const [one, oneLine] = [mp.mp_new(201, 0), here()];
      mp.mp_minimize(one);
      mp.mp_dropall([many, old]);
      return { manyLine, oneLine, left: [one, mp.mp_create(401)] };
    });
    expect(brief(profile)).to.deep.equal([
      [profile.result.manyLine, 3 * cost(101), 3],
      [profile.result.oneLine, cost(201), 1],
      [oldLine, cost(51), 1],
    ]);
    expect(profile.peakBytes).to.equal(mp.mparena_stats().peakBytes);
    mp.mp_dropall(profile.result.left);
  });

  it("counts scratch", () => {
    const [a, b] = [int(seeded(8000, 1)), int(seeded(8000, 2))];
    let line;
    const { sites, peakBytes } = mp.mparena_profile(() => {
      line = (mp.mp_mul(a, a, b), here());
    });
    expect(sites[0]).to.include({ site: line, operation: "mp_mul", scratch: true, count: 1 });
    expect(peakBytes).to.equal(mp.mparena_stats().peakBytes);
    mp.mp_dropall([a, b]);
  });

  forEachOperation("accounts for every byte of the peak", (op) => {
    freshHeap({ kernels, audit: true, initialBytes: 4096 });
    const { sites, peakBytes } = mp.mparena_profile(() => runPlainly(op, sample(op)));
    expect(peakBytes).to.equal(mp.mparena_stats().peakBytes);
    expect(sum(sites.map(({ bytes }) => bytes))).to.equal(peakBytes);
    expect(sites.filter(({ bytes }) => bytes <= 0)).to.deep.equal([]);
  });

  it("gives a tree of calls with the same bytes", () => {
    const make = (depth) => (depth === 0 ? mp.mp_create(11) : make(depth - 1));
    const { result, heapProfile } = mp.mparena_profile(() => [make(0), make(30)]);
    const paths = (node, above = []) => {
      const path = [...above, node.callFrame.functionName.replace(/:\d+$/, "")];
      const own = node.selfSize === 0 ? [] : [{ path, size: node.selfSize, nodeId: node.id }];
      return own.concat(node.children.flatMap((child) => paths(child, path)));
    };
    const leaves = paths(JSON.parse(JSON.stringify(heapProfile)).head);
    expect(leaves.map(({ path }) => path.filter((name) => name === "make").length)).to.have.members(
      [1, 31],
    );
    for (const { path, size, nodeId } of leaves) {
      expect([path[0], path.at(-1), size]).to.deep.equal(["(root)", "mp_create", cost(11)]);
      expect(heapProfile.samples.find((sample) => sample.nodeId === nodeId).size).to.equal(size);
    }
    mp.mp_dropall(result);
  });

  it("follows an async function, and nests", async () => {
    const outer = await mp.mparena_profile(async () => {
      mp.mp_drop(mp.mp_create(await 901));
      return mp.mparena_profile(async () => (mp.mp_drop(mp.mp_create(await 11)), here()));
    });
    expect(outer.peakBytes).to.equal(cost(901));
    expect(brief(outer.result)).to.deep.equal([[outer.result.result, cost(11), 1]]);
  });

  it("passes on fn's failure, and stops profiling", async () => {
    const failure = new Error("its own");
    expect(() => mp.mparena_profile(() => mp.mp_drop(5))).to.throw(mp.MpError, /^mp_drop/);
    expect(await mp.mparena_profile(() => Promise.reject(failure)).catch((e) => e)).to.equal(
      failure,
    );
    const make = (depth) => (depth === 0 ? mp.mp_create(1) : make(depth - 1));
    const m = make(30);
    expect(mp.mparena_leaks()[0].frames).to.have.length(8);
    mp.mp_drop(m);
  });

  it("needs a function, audit mode and one heap", () => {
    expectError("ARGUMENT", () => mp.mparena_profile(), /^mparena_profile: fn must be a function/);
    expectError("ARGUMENT", () => mp.mparena_profile(mp.mparena_reset), /reset or replaced/);
    freshHeap({ kernels });
    expectError("ARGUMENT", () => mp.mparena_profile(() => {}), /audit: true/);
  });
});
