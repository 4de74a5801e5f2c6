// Makes docs/heap.svg: a small heap that has a little of everything in it.

import { writeFileSync } from "node:fs";
import * as mp from "catacomb-mp";

mp.mparena_init({ initialBytes: 8192, maxBytes: 8192, kernels: "portable" });

const lengths = [64, 64, 33, 128, 17, 64, 96, 32, 32, 128, 9, 64, 200, 48, 64];
const secret = [3, 7, 8];
const integers = lengths.map((words, i) => mp.mp_new(words, secret.includes(i) ? mp.MP_BURN : 0));
for (const i of [2, 6, 11]) mp.mp_drop(integers[i]);

// A short result in a long destination.
mp.mp_lsl(integers[5], mp.MP_ONE, 500);

// The top half of one integer, and the bottom of another.
mp.mp_build(mp.mp_struct(), mp.mp_v(integers[9]) + 64, mp.mp_vl(integers[9]));
mp.mp_build(mp.mp_struct(), mp.mp_v(integers[12]), mp.mp_v(integers[12]) + 80);

writeFileSync(new URL("../docs/heap.svg", import.meta.url), mp.mparena_svg());
