// Every warm time in these benchmarks comes from Benchmark.js, through this file.

import benchmark from "benchmark";
import lodash from "lodash";

/** In a browser Benchmark.js has only `Date`, so every engine gives it the finer clock, in Node's form. */
const hrtime = (since = [0, 0]) => [performance.now() / 1000 - since[0], 0];
const Benchmark = benchmark.runInContext({ _: lodash, process: { hrtime } });

/**
 * Long beside the grain of the coarsest clock, Firefox's 20 µs, but short enough that some samples hold no
 * collection. Otherwise a peer that allocates would also pay for Benchmark.js's garbage.
 */
const SAMPLE_SECONDS = 0.0005;

/**
 * Benchmark.js compiles a new loop round this text for every sample, and a turn of a cold loop costs about as
 * much as a short operation. So the first turn hands the whole count to `repeat`, whose own loop stays warm.
 */
const ALL_AT_ONCE = "this.repeat(this.count); break;";

/**
 * The time of one step in the fastest sample, in nanoseconds, where `repeat(count)` takes that many steps. It
 * samples for about `milliseconds`, and at least once.
 */
export function fastest(repeat, milliseconds) {
  const { error, stats } = new Benchmark({
    fn: ALL_AT_ONCE,
    repeat,
    minSamples: 1,
    minTime: SAMPLE_SECONDS,
    maxTime: milliseconds / 1000,
  }).run();
  if (error) throw error;
  return Math.min(...stats.sample) * 1e9;
}

/** The least time of one call, in nanoseconds, over this many spells of 4 ms. */
export function bestTime(run, spells = 9) {
  return fastest((count) => {
    for (let i = 0; i < count; i++) run();
  }, 4 * spells);
}
