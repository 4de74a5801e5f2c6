const JAVASCRIPT_PEERS = ["bn.js", "jsbn", "JSBI"];

function duration(nanoseconds) {
  if (nanoseconds === null) return "–";
  const [scale, unit] =
    nanoseconds < 1e3 ? [1, "ns"] : nanoseconds < 1e6 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

const ratio = (peer, ours) =>
  peer === null || peer === Infinity ? "–" : `${(peer / ours).toFixed(2)}x`;
const markdown = (head, rows) =>
  [head, head.map((_, i) => (i === 0 ? "---" : "--:")), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");

export function table({ machine, speed, memory }) {
  const parts = [`${machine}.`];
  if (speed.length !== 0) {
    const ratios = speed.map(({ name, nanoseconds: time }) => {
      const best = Math.min(...JAVASCRIPT_PEERS.map((peer) => time[peer] ?? Infinity));
      return [
        name,
        ratio(time.BigInt, time.simd),
        ratio(time["gmp-wasm"], time.simd),
        ratio(best, time.portable),
      ];
    });
    parts.push(
      markdown(
        ["Times faster (bits)", "simd vs BigInt", "simd vs gmp-wasm", "portable vs best JS peer"],
        ratios,
      ),
    );
    const times = speed.map(({ name, nanoseconds }) => [
      name,
      ...Object.values(nanoseconds).map(duration),
    ]);
    parts.push(markdown(["Time (bits)", ...Object.keys(speed[0].nanoseconds)], times));
  }
  if (memory !== null) {
    const rows = Object.keys(memory.simd).map((name) => [
      name,
      memory.simd[name],
      memory.portable[name] ?? "–",
    ]);
    parts.push(markdown(["Memory and growth", "simd", "portable"], rows));
  }
  return parts.join("\n\n");
}

/** Bars on a logarithmic scale, which start from 1x so that losses point left. */
export function chart(speed) {
  const peers = { BigInt: "#0072b2", "gmp-wasm": "#e69f00" };
  const x = (times) => Math.round(280 + 80 * Math.log2(times));
  const height = 56 + 24 * speed.length;
  const text = (left, top, words, extra = "") =>
    `<text x="${left}" y="${top}" ${extra}>${words}</text>`;
  const shapes = [
    `<rect width="760" height="${height}" fill="#fff"/>`,
    text(10, 16, "SIMD kernels, times faster than"),
  ];
  for (const times of [0.5, 1, 2, 4, 8, 16, 32]) {
    shapes.push(
      `<path d="M${x(times)} 42V${height - 6}" stroke="${times === 1 ? "#000" : "#ddd"}"/>`,
      text(x(times), 36, `${times}x`, 'text-anchor="middle"'),
    );
  }
  Object.entries(peers).forEach(([peer, fill], column) => {
    shapes.push(text(220 + 60 * column, 16, peer, `fill="${fill}" font-weight="bold"`));
    speed.forEach(({ name, nanoseconds }, row) => {
      if (column === 0) shapes.push(text(10, 59 + 24 * row, name));
      if (nanoseconds[peer] === null) return;
      shapes.push(
        `<path d="M${x(1)} ${50 + 24 * row + 9 * column}H${x(nanoseconds[peer] / nanoseconds.simd)}" stroke="${fill}" stroke-width="8"/>`,
      );
    });
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="760" height="${height}" font-family="sans-serif" font-size="12">\n${shapes.join("\n")}\n</svg>\n`;
}
