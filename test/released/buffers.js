// A program keeps fitting the fixed heap that it fitted on any release.

import { expect } from "chai";
import * as today from "catacomb-mp";
import { RELEASES, releasedBuild } from "./history.js";
import { JOBS, SHORT_JOBS, fits, leastBytes } from "./jobs.js";

const BITS = [128, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 8192, 16384];

describe("the least heap that a release needed", () => {
  let releases;
  before(async () => (releases = await Promise.all(Object.keys(RELEASES).map(releasedBuild))));

  for (const [heap, options] of [["a buffer"], ["maxBytes", { kernels: "simd" }]]) {
    for (const [name, job] of Object.entries({ ...JOBS, ...SHORT_JOBS })) {
      it(`is enough for ${name}, as ${heap}`, () => {
        const tooSmall = BITS.filter((n) => n <= 2048 || name in JOBS).flatMap((n) => {
          const sizes = releases.map((release) => leastBytes(release, job, n, options));
          // More room may choose another method, so larger heaps are tried as well.
          const least = Math.min(...sizes);
          return [...new Set([...sizes, least + 64, least + 512, 2 * least])]
            .filter((bytes) => !fits(today, job, n, bytes, options))
            .filter((bytes) => releases.some((release) => fits(release, job, n, bytes, options)))
            .map(
              (bytes) => `${n} bits: ${bytes} bytes, against ${leastBytes(today, job, n, options)}`,
            );
        });
        expect(tooSmall.join("; ")).to.equal("");
      });
    }
  }
});
