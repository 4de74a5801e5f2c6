// A child of support/contest.js: prepares and times one library's entries on request. Times are in
// nanoseconds. An entry is { program }, a name in programs/index.js, or what support/expression.js compiles.

import { GCProfiler, getHeapStatistics } from "node:v8";
import { compile } from "./expression.js";
import { LIBRARIES } from "./libraries.js";
import { fastest } from "./values.js";

/** The warm runs over which a program's garbage is counted. */
const GARBAGE_RUNS = 10;

const name = process.argv[2];
const loading = LIBRARIES[name]();

async function program(title) {
  const { PROGRAMS } = await import("../programs/index.js");
  const { run, answers } = await PROGRAMS[title][name]();
  function repeat(count) {
    for (let i = 0; i < count; i++) run();
  }
  return { repeat, answers, operations: 1 };
}

function countGarbage(repeat, runs) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  repeat(runs);
  let bytes = getHeapStatistics().used_heap_size - before;
  const { statistics } = profiler.stop();
  for (const { beforeGC, afterGC } of statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return { collections: statistics.length, bytes };
}

/** By label: { repeat, answers, operations }, where each step of `repeat` does that many operations. */
const prepared = {};

const STEPS = {
  async prepare({ label, entry }) {
    const library = await loading;
    const work = await (entry.program
      ? program(entry.program)
      : (library.compile?.(entry) ?? compile(library, entry)));
    prepared[label] = work;
    const start = performance.now();
    work.repeat(1);
    const first = ((performance.now() - start) * 1e6) / work.operations;
    return { first, answers: work.answers() };
  },

  time({ label, milliseconds }) {
    const { repeat, operations } = prepared[label];
    return fastest(repeat, milliseconds) / operations;
  },

  garbage({ label }) {
    // Counting makes some garbage of its own, which is measured and taken off.
    const [, idle, busy] = [0, 0, GARBAGE_RUNS].map((runs) =>
      countGarbage(prepared[label].repeat, runs),
    );
    return {
      collections: busy.collections,
      garbage: Math.max(0, busy.bytes - idle.bytes) / GARBAGE_RUNS,
    };
  },
};

process.on("message", async (request) => process.send(await STEPS[request.step](request)));
