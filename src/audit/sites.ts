// Where in the program a public function was called. The caller is found by counting frames, since
// minifiers and source maps change their names. Every call's trace starts:
//
//   0 captureTrace   1 the sanitizer's `entered`   2 enter   3 the public function   4 its caller

import { type Frame, atSamePlace, onSameLine, readTrace, stackHabits } from "./stacks.ts";

const ENTER_FRAME = 2;
const PUBLIC_FRAME = 3;
export const LIBRARY_FRAMES = 4;

/** One call from the program into the library. */
export interface Call {
  readonly operation: string;
  /** Null for a function that only reads, and so notes no caller. */
  readonly trace: Error | null;
  origin?: Origin;
}

export interface Origin {
  /** "file:line", or UNKNOWN_PLACE. */
  readonly site: string;
  /** The program's frames, innermost first. If the site is known, it is the first. */
  readonly frames: readonly Frame[];
}

export const UNKNOWN_PLACE = "an unknown place";

/**
 * Whether counting frames has found the caller's line. If a minifier has merged the public function into its
 * caller, the count is one too many. So after such a minifier the function must show its name, unless both
 * counts give the same line, as they do in a bundle with no source map.
 */
function countHolds(call: Call, entry: Frame, caller: Frame): boolean {
  if (!stackHabits().inlines || onSameLine(entry, caller)) return true;
  const name = entry.name.replace(/^.*(?:\.|\[as )|\]$/g, "");
  return name.toLowerCase() === call.operation.toLowerCase();
}

/** The library's file, or with source maps its folder of sources: what two of its frames have in common. */
function libraryPath(frames: Frame[]): string {
  let path = frames[0].file;
  while (frames[ENTER_FRAME].file.indexOf(path) !== 0) path = path.slice(0, -1);
  return path;
}

function findOrigin(call: Call): Origin {
  const frames = call.trace === null ? [] : readTrace(call.trace);
  // Passing over frames without source makes `list.forEach(mp_drop)` the site of each drop.
  const callers = frames.slice(LIBRARY_FRAMES).filter(({ file }) => file !== "");
  if (callers.length === 0) return { site: UNKNOWN_PLACE, frames: [] };
  const first = callers[0];
  const known =
    countHolds(call, frames[PUBLIC_FRAME], first) &&
    !atSamePlace(first, stackHabits().callbackCaller);

  // Around a callback the library has more frames. In a bundle they cannot be told from the program's.
  const library = libraryPath(frames);
  const isProgram = ({ file }: Frame): boolean => library === "" || file.indexOf(library) !== 0;
  return {
    site: known ? `${first.file}:${first.line}` : UNKNOWN_PLACE,
    frames: isProgram(first) ? callers.filter(isProgram) : callers,
  };
}

export function originOf(call: Call): Origin {
  return (call.origin ??= findOrigin(call));
}

/** "name (file:line:column)", without the parts that are not known. */
export function describeFrame({ name, file, line, column }: Frame): string {
  const place = `${file}:${line}${column === 0 ? "" : `:${column}`}`;
  return name === "" ? place : `${name} (${place})`;
}

export function describeCall(call: Call): string {
  return `by ${call.operation} at ${originOf(call).site}`;
}
