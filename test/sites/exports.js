// Runs the table of operations with every export called from one line here. Whatever a call makes, copies,
// releases or holds at its peak must be put down to that line.

import * as mp from "catacomb-mp";
import { runTable } from "./table.cjs";
import { UNKNOWN, judge, printVerdict, siteOfRelease } from "./verdict.js";

function isDead(value) {
  try {
    return /: destroyed/.test(mp.mp_inspect(value));
  } catch {
    return false;
  }
}

function callFromHere(fn, args) {
  const [result, trace] = [fn(...args), new Error()];
  return { result, trace };
}

const pathOf = ({ operation, frames }) => `${operation} ${frames}`;

function watch(name, fn, args) {
  const older = mp.mparena_profile(() => {}).sites.map(pathOf);
  const alive = args.flat().filter((value) => !isDead(value));
  const mark = mp.mparena_mark();
  // A function that fails to note its own caller would be taken for this one.
  mp.mp_drop(null);
  const profile = mp.mparena_profile(() => [callFromHere(fn, args)]);
  const [{ result, trace }] = profile.result;
  for (const site of profile.sites) {
    // The functions that only read note no caller, so their scratch has no site.
    const excused = older.includes(pathOf(site)) || (site.scratch && site.site === UNKNOWN);
    if (!excused) judge(name, site, trace);
  }
  for (const leak of mp.mparena_leaks(mark)) judge(name, leak, trace);
  for (const m of alive.filter(isDead)) judge(name, siteOfRelease(mp.mp_inspect(m)), trace);
  return result;
}

/** In a scope, the calls inside are watched. A callback of any other function is not. */
const UNWATCHED = /^(MpError$|mparena_|mp_scope$)/;
let watching = false;

function watched(name, fn) {
  return (...args) => {
    if (watching) return fn(...args);
    watching = true;
    try {
      return watch(name, fn, args);
    } finally {
      watching = false;
    }
  };
}

const library = {};
for (const [name, value] of Object.entries(mp))
  library[name] =
    typeof value === "function" && !UNWATCHED.test(name) ? watched(name, value) : value;

mp.mparena_init({ audit: true });
runTable(library);
printVerdict();
