// The speed chart: for each engine, a panel of how many times faster than BigInt each kind of work is, against
// its length. Both scales are logarithmic.

/** The work that is drawn, in colours that colour-blind readers can tell apart. */
const LINES = {
  mp_modexp: "#0072b2",
  mpmont_mul: "#56b4e9",
  "field loop": "#009e73",
  "mp_mod, 2n by n": "#e69f00",
  mp_mul: "#d55e00",
  mp_add: "#cc79a7",
};
const BITS = [64, 256, 1024, 4096, 16384, 65536];
const TIMES = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16];

const PLOT = { width: 370, height: 238 };
/** The room round each plot, for its title and its scales. */
const MARGIN = { left: 52, right: 28, top: 34, bottom: 42 };
const PANEL_WIDTH = MARGIN.left + PLOT.width + MARGIN.right;
const PANEL_HEIGHT = MARGIN.top + PLOT.height + MARGIN.bottom;
const HEADING_HEIGHT = 76;

const text = (x, y, words, style = "") => `<text x="${x}" y="${y}" ${style}>${words}</text>`;
const line = (path, colour, width = 1) =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
const [RIGHT, MIDDLE, BOLD] = ['text-anchor="end"', 'text-anchor="middle"', 'font-weight="bold"'];

/** How far a value lies from the first tick to the last, as 0 to 1. */
const along = (ticks, value) => Math.log(value / ticks[0]) / Math.log(ticks.at(-1) / ticks[0]);
const xOf = (bits) => Math.round(PLOT.width * along(BITS, bits));
const yOf = (times) => Math.round(PLOT.height * (1 - along(TIMES, times)));

function curve(results, work, colour) {
  const points = results
    .filter((result) => result.work === work)
    .map(({ bits, figures }) => `${xOf(bits)} ${yOf(figures.BigInt.time / figures.simd.time)}`);
  return line(`M${points.join("L")}`, colour, 2);
}

function panel({ engine, results }, index) {
  const left = (index % 2) * PANEL_WIDTH + MARGIN.left;
  const top = HEADING_HEIGHT + (index >> 1) * PANEL_HEIGHT + MARGIN.top;
  return [
    `<g transform="translate(${left} ${top})">`,
    text(0, -10, engine, `${BOLD} font-size="14"`),
    `<rect y="${yOf(1)}" width="${PLOT.width}" height="${PLOT.height - yOf(1)}" fill="#f2f2f2"/>`,
    ...BITS.flatMap((bits) => [
      line(`M${xOf(bits)} 0V${PLOT.height}`, "#ddd"),
      text(xOf(bits), PLOT.height + 16, bits.toLocaleString("en"), MIDDLE),
    ]),
    ...TIMES.flatMap((times) => [
      line(`M0 ${yOf(times)}H${PLOT.width}`, times === 1 ? "#000" : "#ddd"),
      text(-6, yOf(times) + 4, times < 1 ? `1/${1 / times}` : `${times}x`, RIGHT),
    ]),
    text(PLOT.width / 2, PLOT.height + 33, "bits", MIDDLE),
    // An inner picture cuts off whatever leaves the scale.
    `<svg width="${PLOT.width}" height="${PLOT.height}">`,
    ...Object.entries(LINES).map(([work, colour]) => curve(results, work, colour)),
    "</svg></g>",
  ];
}

function legend([work, colour], index) {
  const left = MARGIN.left + 140 * index;
  return [line(`M${left} 66h18`, colour, 3), text(left + 23, 70, work)];
}

/** `sections` are the results of the part "lengths", as { engine, results }. */
export function chart(sections) {
  const width = 2 * PANEL_WIDTH;
  const height = HEADING_HEIGHT + Math.ceil(sections.length / 2) * PANEL_HEIGHT;
  const shapes = [
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(MARGIN.left, 24, "Times faster than each engine's BigInt", `${BOLD} font-size="16"`),
    text(MARGIN.left, 44, "In the shaded part, BigInt is faster.", 'fill="#555"'),
    ...Object.entries(LINES).flatMap(legend),
    ...sections.flatMap(panel),
  ];
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n${shapes.join("\n")}\n</svg>\n`;
}
