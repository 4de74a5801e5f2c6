// Runs the table of operations with every export called from one line here. Whatever a call makes, copies,
// releases or holds at its peak must be put down to that line.

import * as mp from "catacomb-mp";
import { runTable } from "./table.cjs";
import { UNKNOWN, judge, printVerdict, siteOfRelease } from "./verdict.js";

/** What the library says of a handle or a context, which for a dead one includes its history. */
function storyOf(value) {
  try {
    return typeof value === "number" ? mp.mp_inspect(value) : (mp.mp_keep(value), "");
  } catch (error) {
    return error.message;
  }
}

const isDead = (value) => storyOf(value).includes(", and freed ");

/** Each argument, and the members of an array or plain object. */
const withMembers = (args) =>
  args.concat(...args.filter((arg) => arg && !ArrayBuffer.isView(arg)).map(Object.values));

function callFromHere(fn, args) {
  const [result, trace] = [fn(...args), new Error()];
  return { result, trace };
}

const pathOf = ({ operation, frames }) => `${operation} ${frames}`;

function watch(name, fn, args) {
  const older = mp.mparena_profile(() => {}).sites.map(pathOf);
  const alive = withMembers(args).filter((value) => !isDead(value));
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
  for (const m of alive.filter(isDead)) judge(name, siteOfRelease(storyOf(m)), trace);
  return result;
}

/** In a scope or a run, the calls inside are watched. A callback of any other function is not. */
const UNWATCHED = /^(MpError$|mparena_|mp_scope$|mppool_run$)/;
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

// A small heap has little fixed scratch, so more calls take some that the profile can see.
mp.mparena_init({ audit: true, initialBytes: 4096 });
runTable(library);
printVerdict();
