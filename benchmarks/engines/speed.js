// 2048-bit work by the small script on interpreters, beside bn.js, jsbn and the engine's own BigInt.

import { readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";
import { COMMANDS, xs } from "../../test/engines/commands.js";
import { runInHost } from "../../test/engines/device.js";
import { BUILDS } from "../../test/engines/script.js";
import { windowedModexp } from "../support/bigint.js";
import { operand } from "../support/values.js";

// A 128-bit exponent keeps the slowest peer to seconds.
const [a, b, m, e] = [operand(2048, 1), operand(2048, 2), operand(2048, 3), operand(128, 4)];
const hex = (values) => JSON.stringify(values.map((value) => value.toString(16)));
const commonJs = (file) =>
  `(function (module) { (function (exports, require) { ${readFileSync(`node_modules/${file}`, "utf8")}\n}).call(this, module.exports, function () { return {}; }); return module.exports; })({ exports: {} })`;

const SCRIPT = `${BUILDS.small.text()}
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

const printed = (command) => () => runInHost(command, `${SCRIPT}\nprint(measure());`)[0];

/** How each engine runs the script and returns its times. */
export const INTERPRETERS = {
  Duktape: printed(COMMANDS.Duktape),
  XS: printed(xs(4096, "--precompiled")),
  QuickJS: async () => (await getQuickJS()).evalCode(`${SCRIPT}\nmeasure()`),
  Hermes: printed(COMMANDS.Hermes),
};

export async function printSpeeds(engines) {
  console.log("| Engine | Work | Time | vs the better of bn.js and jsbn | vs its BigInt |");
  console.log("| --- | --- | --: | --: | --: |");
  for (const engine of engines) {
    JSON.parse(await INTERPRETERS[engine]()).forEach(({ ours, bn, jsbn, native }, i) => {
      const ratio = (peer) => (peer === undefined ? "–" : `${(peer / ours).toPrecision(2)}x`);
      console.log(
        `| ${engine} | ${["multiply", "modexp"][i]} | ${Number(ours.toPrecision(3))} ms | ${ratio(Math.min(bn, jsbn))} | ${ratio(native)} |`,
      );
    });
  }
}
