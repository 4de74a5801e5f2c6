// Times several libraries on one job. Each has a process of its own, so that no call site is shared between
// two, and they take turns, so that a slow spell on the machine does not fall on one alone.
//
// A job is { name, entries }, and an entry is { library } with what support/measure.js needs to time it.

import { fork } from "node:child_process";
import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";

const ROUNDS = 6;
/** An entry is left out of later rounds if it overran its time by this factor. */
const SLOW = 15;
/** An operation this slow is timed only in the pass that is checked. */
const ONCE_NANOSECONDS = 500e6;

/** The processes of one Node executable, each started when it is first asked something. */
export class Contestants {
  #children = new Map();

  constructor(execPath) {
    this.execPath = execPath;
  }

  #start(library) {
    const child = fork(new URL("measure.js", import.meta.url), [library], {
      execPath: this.execPath,
      execArgv: [],
      serialization: "advanced",
    });
    return child.on("exit", (code, signal) => {
      if (code || signal) child.emit("error", new Error(`the process for ${library} failed`));
    });
  }

  async ask(library, request) {
    if (!this.#children.has(library)) this.#children.set(library, this.#start(library));
    const child = this.#children.get(library);
    child.send(request);
    return (await once(child, "message"))[0];
  }

  close() {
    for (const child of this.#children.values()) if (child.connected) child.disconnect();
    this.#children.clear();
  }
}

/** Each entry's figures, by its label. Throws unless there are several entries and their answers agree. */
export async function contest(contestants, { name, entries }, milliseconds) {
  const figures = {};
  const ask = (label, step) =>
    contestants.ask(entries[label].library, { step, label, entry: entries[label], milliseconds });

  const labels = Object.keys(entries);
  if (labels.length < 2) throw new Error(`${name}: nothing to check the answers against`);
  let expected;
  for (const label of labels) {
    const { answers, first } = await ask(label, "prepare");
    expected ??= answers;
    if (!isDeepStrictEqual(answers, expected))
      throw new Error(`${name}: ${label} disagrees with ${labels[0]}`);
    figures[label] = { first, time: first };
  }

  let timed = labels.filter((label) => figures[label].first < ONCE_NANOSECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    const again = [];
    for (const label of timed) {
      const start = performance.now();
      figures[label].time = Math.min(figures[label].time, await ask(label, "time"));
      if (performance.now() - start < SLOW * milliseconds) again.push(label);
    }
    timed = again;
  }

  for (const label of labels)
    if (entries[label].program) Object.assign(figures[label], await ask(label, "garbage"));
  return figures;
}
