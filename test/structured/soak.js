// npm run test:soak -- [minutes] [seed]: rounds of structured operands on every kind of kernel, each
// with the next seed, until the time is up. With 0 minutes it runs one round.

import { randomInt } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import mocharc from "../../.mocharc.cjs";
import { expectNothingLive, freshHeap, mp } from "../support/harness.js";
import { runRound } from "./round.js";

const KERNELS = {
  fused: { kernels: "simd", fused: true },
  plain: { kernels: "simd", fused: false },
  portable: { kernels: "portable", fused: false },
};

const [minutes = 30, firstSeed = randomInt(2 ** 30)] = process.argv.slice(2).map(Number);
if (!(minutes >= 0) || !Number.isInteger(firstSeed))
  throw new Error("Usage: npm run test:soak -- [minutes] [seed]");
for (const option of mocharc["node-option"]) setFlagsFromString(`--${option}`);

const end = Date.now() + 60000 * minutes;
let seed = firstSeed;
let cases = 0;
do {
  for (const [name, options] of Object.entries(KERNELS)) {
    freshHeap(options);
    if (mp.kernels.fused !== options.fused) throw new Error("This machine cannot fuse.");
    try {
      cases += runRound(seed);
      expectNothingLive();
    } catch (error) {
      console.error(error);
      console.error(`The ${name} kernels failed. To repeat it: npm run test:soak -- 0 ${seed}`);
      process.exit(1);
    }
  }
  console.log(`Seeds ${firstSeed} to ${seed++}: ${cases} cases, all right`);
} while (Date.now() < end);
