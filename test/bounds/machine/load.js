// Runs the library's own source files on ranges.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { BoundError, within } from "./doubles.js";
import { intrinsics } from "./intrinsics.js";
import { Memory } from "./memory.js";
import { MATH, cast, operators, truth } from "./operators.js";
import { translate } from "./translate.js";

const SOURCE = new URL("../../../src/", import.meta.url);

/** Replaces every match, and insists on one, so that an edit cannot go stale unseen. */
export function applyEdit(text, { from, to }) {
  const edited = text.replaceAll(from, to);
  if (edited === text) throw new Error(`The check expects to find ${from} in the source`);
  return edited;
}

const translations = new Map();

export class Machine {
  memory = new Memory();
  /** The answers to the next comparisons that the operands decide. With none left, one is an error. */
  branches = [];
  #files = new Map([["arena/heap.ts", this.memory.views()]]);
  #options;

  /**
   * `edits` are { file, from, to }, with paths inside src. `wrappers` maps the name of a function to one
   * that takes the real function and gives what to call instead.
   */
  constructor({ fused = false, edits = [], wrappers = {} }) {
    this.#options = { fused, edits, wrappers };
  }

  /** All the top-level functions and constants of a file, private ones too. */
  load(path) {
    if (!this.#files.has(path)) this.#files.set(path, this.#run(path));
    return this.#files.get(path);
  }

  #branch(site) {
    if (this.branches.length > 0) return this.branches.shift();
    throw new BoundError(`the branch at ${site} depends on the operands`);
  }

  #run(path) {
    // A file that the build generates has its ranges checked by the generator.
    if (path.endsWith("/generated.ts")) return {};
    const { fused, edits, wrappers } = this.#options;
    const text = edits
      .filter(({ file }) => file === path)
      .reduce(applyEdit, readFileSync(new URL(path, SOURCE), "utf8"));
    if (!translations.has(text)) translations.set(text, translate(text, path));
    const scope = {
      $import: (name) => this.load(posix.join(path, "..", name).replace(/(\.ts)?$/, ".ts")),
      $wrap: (name, real) => wrappers[name]?.(real) ?? real,
      $operators: operators((site) => this.#branch(site)),
      $intrinsics: intrinsics(this.memory),
      $cast: cast,
      $truth: truth,
      Math: MATH,
      ASC_FEATURE_RELAXED_SIMD: fused,
      // For edits that state an assumption: any integer of at most this magnitude.
      assume: (bound) => within(Math.floor(bound)),
    };
    return new Function(...Object.keys(scope), translations.get(text))(...Object.values(scope));
  }
}
