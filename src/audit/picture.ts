// The heap as a picture. It is drawn from the blocks' headers alone, so it can show no value.

import { blocksEnd, firstBlock } from "../arena/allocator.ts";
import { isBurnt } from "../arena/blocks.ts";
import { FREE, blockFlags } from "../arena/header.ts";
import { heapWords, ints } from "../arena/heap.ts";
import { scratchBase } from "../arena/scratch.ts";
import { isStart } from "../arena/start-map.ts";
import { LENGTH, VIEW, flagsOf, wordsOf } from "../records/fields.ts";
import { constantWords } from "../records/records.ts";
import { enter } from "../records/startup.ts";
import { heapSummary, plural } from "./report.ts";
import { forEachBlock, forEachRecord } from "./walk.ts";

/** Where several share a cell, the first in this list shows, so that one burnt word is never lost. */
const LEGEND = [
  ["burnt", "#d55e00"],
  ["live", "#0072b2"],
  ["scratch", "#f0c842"],
  ["arena tables", "#9a9a9a"],
  ["free", "#e8e8e8"],
  ["view", "#000000"],
];
const BURNT = 0;
const LIVE = 1;
const SCRATCH = 2;
const TABLE = 3;
const UNUSED = 4;
const VIEWED = 5;

const COLUMNS = 256;
const MAX_ROWS = 16;
const CELL_WIDTH = 3;
const BAR_HEIGHT = 14;
const ROW_HEIGHT = 22;
const LEFT = 84;
const TOP = 36;

function kindOf(v: number): number {
  if (blockFlags(v) & FREE) return UNUSED;
  if (v === scratchBase) return SCRATCH;
  if (!isStart(v) || v === constantWords) return TABLE;
  return isBurnt(v) ? BURNT : LIVE;
}

function rectangle(x: number, y: number, width: number, height: number, fill: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
}

function label(x: number, y: number, text: string, anchor: string = "start"): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

/** One rectangle for each run of like cells in a row. */
function drawCells(cells: number[], drop: number, height: number): string[] {
  const shapes: string[] = [];
  for (let start = 0, end = 1; start < cells.length; end++) {
    if (end < cells.length && end % COLUMNS !== 0 && cells[end] === cells[start]) continue;
    if (cells[start] !== undefined) {
      const x = LEFT + (start % COLUMNS) * CELL_WIDTH;
      const y = TOP + Math.floor(start / COLUMNS) * ROW_HEIGHT + drop;
      shapes.push(rectangle(x, y, (end - start) * CELL_WIDTH, height, LEGEND[cells[start]][1]));
    }
    start = end;
  }
  return shapes;
}

/** An SVG map of the heap: live, burnt, free and scratch words, with views underlined. Its size is bounded. */
export function mparena_svg(): string {
  enter("mparena_svg");
  const cellWords = Math.ceil(heapWords / (COLUMNS * MAX_ROWS));
  const kinds: number[] = [];
  const views: number[] = [];
  const paint = (cells: number[], v: number, n: number, kind: number): void => {
    for (let cell = Math.floor(v / cellWords); n > 0 && cell * cellWords < v + n; cell++) {
      cells[cell] = Math.min(cells[cell] ?? kind, kind);
    }
  };
  paint(kinds, 0, firstBlock, TABLE);
  forEachBlock((v, size) => paint(kinds, v, size, kindOf(v)));
  paint(kinds, blocksEnd, heapWords - blocksEnd, TABLE);
  forEachRecord((record) => {
    if (flagsOf(record) & VIEW) paint(views, wordsOf(record), ints[record + LENGTH], VIEWED);
  });

  const rows = Math.ceil(kinds.length / COLUMNS);
  const width = LEFT + COLUMNS * CELL_WIDTH + 16;
  const legendY = TOP + rows * ROW_HEIGHT + 8;
  const height = legendY + 28;
  const shapes = [rectangle(0, 0, width, height, "#ffffff"), label(LEFT, 22, heapSummary())];
  for (let row = 0; row < rows; row++) {
    shapes.push(
      label(LEFT - 8, TOP + row * ROW_HEIGHT + 11, String(row * COLUMNS * cellWords), "end"),
    );
  }
  LEGEND.forEach(([name, fill], kind) => {
    const x = LEFT + kind * 96;
    shapes.push(
      rectangle(x, legendY + (kind === VIEWED ? 5 : 0), 12, kind === VIEWED ? 3 : 12, fill),
    );
    shapes.push(label(x + 16, legendY + 10, name));
  });
  shapes.push(
    label(width - 16, legendY + 10, `word offsets; ${plural(cellWords, "word")} a cell`, "end"),
  );
  const open = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">`;
  return [open]
    .concat(
      shapes,
      drawCells(kinds, 0, BAR_HEIGHT),
      drawCells(views, BAR_HEIGHT + 1, 3),
      "</svg>\n",
    )
    .join("\n");
}
