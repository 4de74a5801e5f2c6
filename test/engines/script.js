import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { euclidInverse, windowedModexp } from "../../benchmarks/support/bigint.js";
import { operand } from "../../benchmarks/support/values.js";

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

export const es5Build = () => readFileSync("dist/catacomb.es5.js", "utf8");

/** The main entry, SIMD kernels included, as a script. */
export const fullBuild = () =>
  buildSync({ entryPoints: ["dist/index.mjs"], bundle: true, globalName: "catacomb", write: false })
    .outputFiles[0].text;

/** A script that runs the conformance check on a build, and passes "conforms on <kernels>" to `report`. */
export const conformanceScript = (build, report) => `${build}
${readFileSync("test/engines/conformance.js", "utf8")}
${report}("conforms on " + conform(catacomb, ${JSON.stringify(answers())}));`;
