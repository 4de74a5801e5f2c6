// Where in the user's program something happened. Stacks are captured cheaply and read only when shown.

import { currentOperation } from "../arena/errors.ts";

export interface Site {
  readonly operation: string;
  readonly trace: Error;
}

/** Enough to get out of the library's deepest recursion. */
const STACK_FRAMES = 64;

export function captureSite(): Site {
  const engine = Error as { stackTraceLimit?: number };
  const limit = engine.stackTraceLimit;
  const adjustable = typeof limit === "number" && !Object.isFrozen(Error);
  if (adjustable) engine.stackTraceLimit = STACK_FRAMES;
  const trace = new Error();
  if (adjustable) engine.stackTraceLimit = limit;
  return { operation: currentOperation(), trace };
}

/** "at name (file:line:column)", "at file:line:column" or "name@file:line:column"; the column is optional. */
const FRAME = /^\s*(?:at (?:(.*?) \()?|(.*?)@)(.+?):(\d+)(?::\d+)?(?:\)|$)/;

/** "file:line" of the call into the library. */
export function locate(site: Site): string {
  const frames = String(site.trace.stack)
    .split("\n")
    .map((line) => FRAME.exec(line))
    .filter((frame) => frame !== null)
    .map((frame) => ({ name: frame[1] ?? frame[2] ?? "", file: frame[3], line: frame[4] }));

  // The caller is just above the public function's own frame, even if the program is one bundle. If a
  // minifier has renamed that function, it is the first frame outside the library's file.
  const entry = frames
    .map(({ name }) => name.split(" [")[0].split(".").pop())
    .indexOf(site.operation);
  const caller =
    entry < 0 ? frames.filter(({ file }) => file !== frames[0].file)[0] : frames[entry + 1];
  return caller === undefined ? "an unknown place" : `${caller.file}:${caller.line}`;
}

export function describeSite(site: Site): string {
  return `by ${site.operation} at ${locate(site)}`;
}
