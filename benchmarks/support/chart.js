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
    speed.forEach(({ name, figures }, row) => {
      if (column === 0) shapes.push(text(10, 59 + 24 * row, name));
      if (!figures[peer]) return;
      shapes.push(
        `<path d="M${x(1)} ${50 + 24 * row + 9 * column}H${x(figures[peer].time / figures.simd.time)}" stroke="${fill}" stroke-width="8"/>`,
      );
    });
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="760" height="${height}" font-family="sans-serif" font-size="12">\n${shapes.join("\n")}\n</svg>\n`;
}
