// Runs each row of the table of operations once. run.js builds this into table.cjs, in which the rows'
// library is the one given here.

export function runTable(library) {
  // The package has no thresholds to steer, so a row that sets one takes the usual method.
  globalThis.libraryForRows = { ...library, thresholds: {} };
  const { OPERATIONS } = require("../support/operations.js");
  const { int } = require("../support/harness.js");
  const { sample, times } = require("../support/table.js");
  for (const op of OPERATIONS) {
    const sources = sample(op).map((value) => int(value));
    const results = op.run(...times(op.results, () => library.MP_NEW), ...sources);
    for (const m of sources.concat(op.results === 0 ? [] : results)) library.mp_drop(m);
  }
}
