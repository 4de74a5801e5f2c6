import { expect } from "chai";
import { describeBoth, freshHeap, int, itScoped, mp, seeded, viewOf } from "../support/harness.js";

const LIVE_BAR = /width="(\d+)" height="14" fill="#0072b2"/g;

describeBoth("showing the heap", (kernels) => {
  it("leaves a gap between neighbouring blocks", () => {
    freshHeap({ kernels, maxBytes: 65536 });
    const integers = [40, 40, 40].map(mp.mp_create);
    // A cell is three pixels wide. A bar fills its last one only if it goes on in the next row.
    const widths = [...mp.mparena_svg().matchAll(LIVE_BAR)].map((match) => Number(match[1]));
    expect(widths.filter((width) => width % 3 === 2)).to.have.length(3);
    mp.mp_dropall(integers);
  });

  itScoped("gives figures that add up to the heap, with blocks parked", () => {
    const integers = Array.from({ length: 3000 }, (_, i) =>
      mp.mp_new(i % 50, i % 7 ? 0 : mp.MP_BURN),
    );
    viewOf(integers[49]);
    integers.slice(100, 130).forEach(mp.mp_drop);
    const { heapBytes, usedBytes, freeBytes } = mp.mparena_stats();
    const svg = mp.mparena_svg();
    const legend = {};
    for (const [, bytes, kind] of svg.matchAll(/>(\d+) (\w+)</g)) legend[kind] = Number(bytes);
    const { burnt, live, records, scratch, tables, free } = legend;
    expect([burnt + live + records, free]).to.deep.equal([usedBytes, freeBytes]);
    expect(usedBytes + free + scratch + tables).to.equal(heapBytes);
    expect(svg).to.include(
      `heap ${heapBytes} bytes: ${usedBytes} used + ${free} free + ${scratch} scratch + ${tables} tables;`,
    );
  });

  it("shows no burnt value in words or pictures", () => {
    const outputs = [1, 2].map((seed) => {
      freshHeap({ kernels });
      const m = int(seeded(40, seed), mp.MP_NEWSEC);
      const shown = [
        mp.mp_inspect(m),
        mp.mp_inspect(viewOf(m, 3)),
        mp.mparena_report(),
        mp.mparena_svg(),
      ];
      return shown.join().replace(/\d{7,}/g, "handle");
    });
    expect(outputs[0]).to.equal(outputs[1]).and.include("<burnt>").and.include("</svg>");
    expect(mp.mp_inspect(int(-255))).to.match(/-0xff, words 1 of 1 .*MP_NEG, refs 1/);
    mp.mparena_reset();
  });
});
