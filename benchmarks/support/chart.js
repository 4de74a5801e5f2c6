// The speed chart: a row for each job, with our time, and a panel of bars for each peer. Bars are on a
// logarithmic scale and start from 1x, so losses point left.

import { duration, ratio } from "./present.js";

const GROUPS = {
  programs: "Whole programs",
  operations: "Single operations (bits)",
  theory: "Number theory (bits)",
};
const PEERS = ["BigInt", "gmp-wasm"];
const TICKS = [0.25, 0.5, 1, 2, 4, 8];
const COLOURS = { faster: "#0072b2", slower: "#d55e00", faint: "#666", grid: "#ddd" };

const ROW = 17;
const TOP = 84;
/** Where our times end, and then the panels begin. */
const LABELS = 310;
const PANEL = 300;
const DOUBLING = 36;
const WIDTH = LABELS + PANEL * PEERS.length;

const text = (x, y, words, style = "") => `<text x="${x}" y="${y}" ${style}>${words}</text>`;
const [RIGHT, MIDDLE, BOLD] = ['text-anchor="end"', 'text-anchor="middle"', 'font-weight="bold"'];
const FAINT = `fill="${COLOURS.faint}"`;

/** A bar beyond the ticks is cut short just past them, and its label has the true figure. */
function xOf(panel, times) {
  const shown = Math.min(Math.max(times, TICKS[0] / 1.2), TICKS.at(-1) * 1.2);
  return Math.round(LABELS + PANEL * panel + 135 + DOUBLING * Math.log2(shown));
}

function axis(peer, panel, height) {
  return [
    text(xOf(panel, 1), TOP - 28, `times faster than ${peer}`, `${MIDDLE} ${BOLD}`),
    ...TICKS.flatMap((times) => [
      text(xOf(panel, times), TOP - 10, `${times}x`, `${MIDDLE} ${FAINT}`),
      `<path d="M${xOf(panel, times)} ${TOP - 4}V${height - 8}" stroke="${times === 1 ? "#000" : COLOURS.grid}"/>`,
    ]),
  ];
}

function bar(peer, ours, panel, y) {
  if (peer === undefined)
    return [text(xOf(panel, 1) + 5, y, "not measured", `${FAINT} font-style="italic"`)];
  const wins = peer.time >= ours.time;
  const end = xOf(panel, peer.time / ours.time);
  return [
    `<path d="M${xOf(panel, 1)} ${y - 4}H${end}" stroke="${wins ? COLOURS.faster : COLOURS.slower}" stroke-width="11"/>`,
    text(end + (wins ? 4 : -4), y, ratio(peer.time, ours.time), wins ? "" : RIGHT),
  ];
}

/** `sections` are those of one engine, as { part, node, results }. */
export function chart(sections) {
  const rows = [];
  let y = TOP - 8;
  for (const { part, results } of sections.filter(({ part }) => part in GROUPS)) {
    rows.push(text(10, (y += ROW + 6), GROUPS[part], BOLD));
    for (const { name, figures } of results.filter(({ figures }) =>
      PEERS.some((peer) => peer in figures),
    )) {
      y += ROW;
      rows.push(
        text(10, y, name),
        text(LABELS, y, duration(figures.simd.time), RIGHT),
        ...PEERS.flatMap((peer, panel) => bar(figures[peer], figures.simd, panel, y)),
      );
    }
  }
  const height = y + 16;
  const shapes = [
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(10, 22, `catacomb-mp on Node ${sections[0].node}, SIMD kernels`, `${BOLD} font-size="15"`),
    text(
      WIDTH - 10,
      22,
      "The peer's time over ours; under 1x is a loss. Logarithmic, and cut short past the scale.",
      `${RIGHT} ${FAINT}`,
    ),
    text(LABELS, TOP - 28, "our time", `${RIGHT} ${BOLD}`),
    ...PEERS.flatMap((peer, panel) => axis(peer, panel, height)),
    ...rows,
  ];
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n${shapes.join("\n")}\n</svg>\n`;
}
