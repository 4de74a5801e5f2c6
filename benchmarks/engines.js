// npm run bench:engines: 2048-bit work on interpreters, beside bn.js, jsbn and the engine's own BigInt.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";
import { COMMANDS } from "../test/engines/commands.js";
import { BUILDS } from "../test/engines/script.js";
import { windowedModexp } from "./support/bigint.js";
import { operand } from "./support/values.js";

// A 128-bit exponent keeps the slowest peer to seconds.
const [a, b, m, e] = [operand(2048, 1), operand(2048, 2), operand(2048, 3), operand(128, 4)];
const hex = (values) => JSON.stringify(values.map((value) => value.toString(16)));
const commonJs = (file) =>
  `(function (module) { (function (exports, require) { ${readFileSync(`node_modules/${file}`, "utf8")}\n}).call(this, module.exports, function () { return {}; }); return module.exports; })({ exports: {} })`;

const SCRIPT = `${BUILDS.es5.text()}
var mp = catacomb, BN = ${commonJs("bn.js/lib/bn.js")}, Jsbn = ${commonJs("jsbn/index.js")}.BigInteger;
var d = mp.mp_new(0, 0);
function text(x) { return x.toString(16); }
var libraries = {
  ours: [function (t) { return mp.mp_fromstring(0, t, 16); }, function (x) { return mp.mp_tostring(x, 16); },
    function (v) { return mp.mp_mul(d, v[0], v[1]); }, function (v) { return mp.mp_modexp(d, v[0], v[3], v[2]); }],
  bn: [function (t) { return new BN(t, 16); }, text, function (v) { return v[0].mul(v[1]); },
    function (v) { return v[0].toRed(v.red || (v.red = BN.mont(v[2]))).redPow(v[3]).fromRed(); }],
  jsbn: [function (t) { return new Jsbn(t, 16); }, text, function (v) { return v[0].multiply(v[1]); },
    function (v) { return v[0].modPow(v[3], v[2]); }]
};
if (typeof BigInt === "function") libraries.native = [function (t) { return BigInt("0x" + t); }, text,
  function (v) { return v[0] * v[1]; }, function (v) {
    for (var bits = v[3].toString(2), x = v[0], i = 1; i < bits.length; i++) {
      x = x * x % v[2];
      if (bits[i] === "1") x = x * v[0] % v[2];
    }
    return x;
  }];
function measure() {
  return JSON.stringify(${hex([a * b, windowedModexp(a, e, m)])}.map(function (answer, i) {
    var times = {};
    var names = Object.keys(libraries);
    // Two rounds, because QuickJS is itself still being compiled during the first.
    names.concat(names).forEach(function (name) {
      var library = libraries[name], values = ${hex([a, b, m, e])}.map(library[0]), count = 0, start = Date.now(), result;
      do { result = library[2 + i](values); count++; } while (Date.now() - start < 300);
      times[name] = Math.min(times[name] || Infinity, (Date.now() - start) / count);
      if (library[1](result) !== answer) throw new Error(name + " is wrong");
    });
    return times;
  }));
}`;

const quickjs = (await getQuickJS()).newContext();
const inQuickJs = (code) => quickjs.unwrapResult(quickjs.evalCode(code)).consume(quickjs.dump);
mkdirSync("build", { recursive: true });
writeFileSync("build/engines.js", `${SCRIPT}\nprint(measure());`);
const outside = ([command, ...args]) =>
  execFileSync(command, [...args, "build/engines.js"], { encoding: "utf8" });

console.log(
  "| Engine | Work | Time | vs the better of bn.js and jsbn | vs its BigInt |\n| --- | --- | --: | --: | --: |",
);
const outputs = {
  QuickJS: inQuickJs(`${SCRIPT}\nmeasure()`),
  Hermes: outside(COMMANDS.Hermes),
  Duktape: outside(COMMANDS.Duktape),
};
for (const [engine, output] of Object.entries(outputs)) {
  JSON.parse(output).forEach(({ ours, bn, jsbn, native }, i) => {
    const ratio = (peer) => (peer === undefined ? "–" : `${(peer / ours).toPrecision(2)}x`);
    console.log(
      `| ${engine} | ${["multiply", "modexp"][i]} | ${Number(ours.toPrecision(3))} ms | ${ratio(Math.min(bn, jsbn))} | ${ratio(native)} |`,
    );
  });
}

const usedAfter = (steps) => {
  inQuickJs(
    `var x = mp.MP_256; for (var i = 0; i < ${steps}; i++) mp.mp_mod(d, mp.mp_mul(d, d, x), x); 0`,
  );
  return quickjs.runtime
    .computeMemoryUsage()
    .consume((usage) => quickjs.runtime.getSystemContext().dump(usage)).memory_used_size;
};
usedAfter(100);
console.log(
  `\nQuickJS uses ${usedAfter(100)} bytes after a warm-up, and ${usedAfter(20000)} after 20,000 more multiply-and-reduce steps.`,
);
