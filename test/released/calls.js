// The same seeded calls give the same results, error codes and random draws on each release and today.

import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect } from "chai";
import * as today from "catacomb-mp";
import { seededArguments } from "./arguments.js";
import { DIFFERENCES, HIDDEN_MEMBERS } from "./differences.js";
import { RELEASES, releasedBuild } from "./history.js";

const CALLS_OF_EACH = 120;

const signatureOf = runInThisContext(
  `(() => { ${readFileSync("test/engines/calls.js", "utf8")}; return signatureOf; })()`,
);

/** These tell of the heap's layout, or are the heap's own set-up. */
const UNCOMPARED = /^(MpError|mparena_(init|reset|stats|mark|profile)|mpscan_create)$/;

/** What a program can see of a value, with each handle as its integer. */
function show(mp, value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  if (typeof value === "function") return value.drawn ?? "a function";
  if (typeof value === "object" && value !== null) {
    const members = Object.entries(value).filter(([key]) => !HIDDEN_MEMBERS.includes(key));
    return "steps" in value
      ? "a scanner"
      : members
          .map(([key, member]) => `${key}: ${show(mp, member)}`)
          .sort()
          .join();
  }
  if (typeof value !== "number" || !Number.isInteger(value) || value < 2 ** 20)
    return String(value);
  try {
    const text = mp.mp_f(value) & mp.MP_UNDEF ? "undefined" : mp.mp_tostring(value, 16);
    return `${text} flags ${mp.mp_f(value)} refs ${mp.mp_refs(value)}`;
  } catch (error) {
    if (error.code !== "BAD_HANDLE") throw error;
    return "no handle";
  }
}

const GIVES_A_NUMBER = /^(mp_to|mp_modn|mpw_|MPW|mpx_udivn)/;

function outcome(mp, name, signature, seed) {
  mp.mparena_reset();
  const { args, vectors, watched } = seededArguments(mp, name, signature.match(/\w+/g) ?? [], seed);
  let result;
  try {
    result = mp[name](...args);
    if (signature[0] === "?") result = typeof result;
    else result = GIVES_A_NUMBER.test(name) ? String(result) : show(mp, result);
  } catch (error) {
    result = `throws ${error.code ?? error}`;
  }
  const words = vectors.map(([v, vl]) => mp.mparena_words().slice(v, vl).join());
  return [result, ...watched.map((value) => show(mp, value)), ...words].join(" | ");
}

for (const version of Object.keys(RELEASES)) {
  describe(`a program for ${version}`, () => {
    let release;
    before(async () => (release = await releasedBuild(version)));

    it("finds every export, and every constant unchanged", () => {
      // The constants' handles were never promised.
      const kindOf = (value) =>
        typeof value === "function" || value >= 2 ** 20 ? typeof value : value;
      const kinds = (mp) => Object.keys(release).map((name) => [name, kindOf(mp[name])]);
      expect(kinds(today)).to.deep.equal(kinds(release));
    });

    for (const kernels of ["simd", "portable"]) {
      it(`gets the same from seeded calls, on the ${kernels} kernels`, () => {
        for (const mp of [release, today]) {
          mp.mparena_reset();
          mp.mparena_init({ kernels });
        }
        const faults = {};
        let succeeded = 0;
        const names = Object.keys(release).filter((name) => typeof release[name] === "function");
        for (const name of names.filter((name) => !UNCOMPARED.test(name))) {
          const signature = signatureOf(today, name);
          for (let seed = 0; seed < CALLS_OF_EACH; seed++) {
            const [then, now] = [release, today].map((mp) => outcome(mp, name, signature, seed));
            if (!now.startsWith("throws")) succeeded++;
            const intended = ({ releases, excuses }) =>
              releases.includes(version) && excuses?.(name, then, now);
            if (then !== now && !DIFFERENCES.some(intended))
              faults[name] ??= `seed ${seed}: ${then.slice(0, 300)}, but now ${now.slice(0, 300)}`;
          }
        }
        expect(faults).to.deep.equal({});
        expect(succeeded).to.be.above((names.length * CALLS_OF_EACH) / 2);
      });
    }

    for (const { reason, releases, program, then, now } of DIFFERENCES) {
      if (program === undefined || !releases.includes(version)) continue;
      it(`sees that ${reason}`, () => {
        const run = (mp) => {
          mp.mparena_reset();
          mp.mparena_init();
          try {
            return program(mp);
          } catch (error) {
            return error.code;
          }
        };
        expect([run(release), run(today)]).to.deep.equal([then, now]);
      });
    }
  });
}
