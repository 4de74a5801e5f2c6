// Comparing what the library says about a call with the engine's own trace from the same line. That
// works whether or not the code is bundled, minified or mapped.

export const UNKNOWN = "an unknown place";

/** The "file:line:column" of each frame in a trace. */
const placesIn = (trace) =>
  trace.stack
    .split("\n")
    .map((text) => /^\s*at (?:.*? \()?(.+:\d+:\d+)\)?$/.exec(text)?.[1])
    .filter(Boolean);

const seen = new Set();
const faults = { unknown: new Set(), inlined: new Set(), wrong: new Set() };

/** `found` has the site, and perhaps the frames, that the library gave for a call of `name`. */
export function judge(name, { site, frames }, trace) {
  const [here, caller] = placesIn(trace);
  // In a minified file every line is the first, so the frame above must agree too, to its column.
  const callerAt = frames?.findIndex((frame) => frame.includes(caller)) ?? 1;
  const lineAgrees = site === here.replace(/:\d+$/, "");
  seen.add(name);
  if (site === UNKNOWN) faults.unknown.add(name);
  else if (lineAgrees && callerAt === 0) faults.inlined.add(name);
  else if (!lineAgrees || callerAt !== 1) faults.wrong.add(`${name} at ${site} (${frames})`);
}

export const siteOfRelease = (text) => ({
  site: /, and freed (?:or moved )?by \w+ at (.*)$/.exec(text)[1],
});

/** Prints the line that run.js looks for. */
export function printVerdict() {
  const verdict = { seen: seen.size };
  for (const [fault, names] of Object.entries(faults)) verdict[fault] = [...names];
  process.stdout.write(`verdict ${JSON.stringify(verdict)}\n`);
}
