// Puts together the script that an engine runs: a build, the checks, and what they should find.

import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { buildSync } from "esbuild";
import { euclidInverse, windowedModexp } from "../../benchmarks/support/bigint.js";
import { operand } from "../../benchmarks/support/values.js";
import * as portable from "../../dist/portable.mjs";
import * as small from "../../dist/small.mjs";
import { publicProperties } from "../../scripts/build/public-properties.js";

const read = (path) => readFileSync(path, "utf8");

function answers() {
  const list = [];
  const add = (name, operands, result, burnt) =>
    list.push({
      name,
      burnt,
      operands: operands.map((value) => value.toString(16)),
      decimal: result.toString(),
    });
  for (const bits of [32, 256, 2048, 4800]) {
    const [a, b, m, e] = [operand(2 * bits, 1), operand(bits, 2), operand(bits, 3), operand(40, 4)];
    add("mp_add", [a, -b], a - b);
    add("mp_mul", [-a, b], -a * b);
    add("mp_quot", [a, b], a / b);
    add("mp_xor2c", [-a, b], -a ^ b);
    add("mp_modexp", [a, e, m], windowedModexp(a, e, m));
    add("mp_modexp", [a, e, m + 1n], windowedModexp(a, e, m + 1n), true);
    add("mp_modinv", [b, 1n << BigInt(bits)], euclidInverse(b, 1n << BigInt(bits)));
  }
  return list;
}

/** What the calls of calls.js give here, on an entry that the rest of the suite has tested. */
function referenceRuns(entry, fields) {
  const calls = read("test/engines/calls.js");
  const callEverything = runInThisContext(`(() => { ${calls}; return callEverything; })()`);
  const runs = [false, ...(entry === small ? [] : [true])].map((audit) => {
    const options = { kernels: "portable", audit };
    return { options, results: callEverything(entry, options, fields) };
  });
  for (const [name, result] of Object.entries(runs.at(-1).results)) {
    if (result.startsWith("throws")) throw new Error(`calls.js misuses ${name}, which ${result}`);
  }
  return runs;
}

/** Each build has its text, and the entry whose exports it should have. */
export const BUILDS = {
  es5: { entry: portable, text: () => read("dist/catacomb.es5.js") },
  small: { entry: small, text: () => read("dist/catacomb-small.es5.js") },
  // The main entry, SIMD kernels included, as a script.
  full: {
    entry: portable,
    text: () =>
      buildSync({
        entryPoints: ["dist/index.mjs"],
        bundle: true,
        globalName: "catacomb",
        write: false,
      }).outputFiles[0].text,
  },
};

/** A script that runs the conformance check on a build, and passes "conforms on <kernels>" to `report`. */
export function conformanceScript({ entry, text }, report) {
  const fields = publicProperties();
  const expected = {
    exports: Object.keys(entry).sort(),
    answers: answers(),
    fields,
    runs: referenceRuns(entry, fields),
  };
  return [
    text(),
    read("test/engines/calls.js"),
    read("test/engines/conformance.js"),
    `${report}("conforms on " + conform(catacomb, ${JSON.stringify(expected)}));`,
  ].join("\n");
}
