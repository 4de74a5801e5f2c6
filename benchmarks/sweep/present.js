// The sweep's results as Markdown: a summary, what each mode costs, and the rows, worst first.

import { bestOf, duration, markdown, ratio } from "../support/present.js";
import { median } from "../support/values.js";

/** The most that an operation should take, in any mode, given its peer's time in nanoseconds. */
const floorFor = (peer) => 2 * peer + 30;

/** What each mode may add to the time of the call with a reused destination. */
const MODES = {
  new: { title: "`MP_NEW` and drop", rule: "40 ns", allowance: () => 40 },
  burnt: { title: "Burnt", rule: "a quarter plus 10 ns", allowance: (plain) => plain / 4 + 10 },
  views: { title: "Views", rule: "10 ns", allowance: () => 10 },
};

/** Above this time a few nanoseconds cannot be told from noise, so modes are compared below it. */
const SHORT_NANOSECONDS = 300;
/** How many of the worst rows are shown without --all. */
const WORST_ROWS = 25;

function judge({ name, bits, isTheory, figures }) {
  const peer = bestOf(figures, "BigInt", "gmp-wasm");
  const plain = figures.reused.time;
  const slowest = Math.max(plain, ...Object.keys(MODES).map((mode) => figures[mode]?.time ?? 0));
  return { name, bits, isTheory, figures, peer, plain, load: slowest / floorFor(peer) };
}

const share = (rows, test) => `${rows.filter(test).length} of ${rows.length}`;

function summary(rows) {
  const sizes = [...new Set(rows.map(({ bits }) => bits))].sort((a, b) => a - b);
  return markdown(
    ["Bits", "Median times faster", "Faster than the peer", "Within the floor", "In every mode"],
    sizes.map((size) => {
      const some = rows.filter(({ bits }) => bits === size);
      return [
        size,
        ratio(median(some.map(({ peer, plain }) => peer / plain)), 1),
        share(some, ({ peer, plain }) => plain < peer),
        share(some, ({ peer, plain }) => plain <= floorFor(peer)),
        share(some, ({ load }) => load <= 1),
      ];
    }),
  );
}

function modeCosts(rows) {
  const lines = Object.entries(MODES).flatMap(([mode, { title, rule, allowance }]) => {
    const costs = rows
      .filter(({ figures, plain }) => figures[mode] && plain < SHORT_NANOSECONDS)
      .map(({ name, figures, plain }) => ({
        name,
        extra: figures[mode].time - plain,
        allowed: allowance(plain),
      }))
      .sort((a, b) => b.extra - b.allowed - (a.extra - a.allowed));
    if (costs.length === 0) return [];
    const typical = duration(median(costs.map(({ extra }) => extra)));
    const within = share(costs, ({ extra, allowed }) => extra <= allowed);
    return [[title, typical, rule, within, `${costs[0].name}: ${duration(costs[0].extra)}`]];
  });
  return markdown(
    [
      `Cost of a mode, in calls under ${SHORT_NANOSECONDS} ns`,
      "Median",
      "Allowed",
      "Within it",
      "Worst",
    ],
    lines,
  );
}

function rowTable(title, rows) {
  const lines = rows.map(({ name, figures, peer, plain, load }) => [
    name,
    load.toFixed(2),
    ratio(peer, plain),
    `${duration(peer)} ${figures.BigInt?.time === peer ? "BigInt" : "gmp"}`,
    ...["reused", ...Object.keys(MODES)].map((mode) => duration(figures[mode]?.time)),
  ]);
  return markdown(
    [title, "Slowest mode / floor", "Times faster", "Peer", "Reused", "New", "Burnt", "Views"],
    lines,
  );
}

export function sweepTables(results, all) {
  const rows = results.map(judge).sort((a, b) => b.load - a.load);
  const bound = rows.filter(({ isTheory }) => !isTheory);
  const theory = rows.filter(({ isTheory }) => isTheory);
  const worst = (some, count) => (all ? some : some.filter(({ load }) => load > 1).slice(0, count));
  const tables = [
    [all ? "Row" : "Worst rows over the floor", worst(bound, WORST_ROWS)],
    ["Number theory, which has no floor", worst(theory, WORST_ROWS / 2)],
  ];
  return [
    ...(bound.length === 0 ? [] : [summary(bound), modeCosts(bound)]),
    ...tables.filter(([, some]) => some.length !== 0).map(([title, some]) => rowTable(title, some)),
  ].join("\n\n");
}
