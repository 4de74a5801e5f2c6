// Makes an integer through each entry, by import and by require. One heap counts them all.

import { mp_create, mparena_stats } from "catacomb-mp";
import { mp_create as createPortable } from "catacomb-mp/portable";
import { mp_create as createSmall } from "catacomb-mp/small";
import required from "./required.cjs";

for (const create of [mp_create, createPortable, createSmall, ...required]) create(1);
console.log(mparena_stats().liveIntegers + " live on " + mparena_stats().kernels);
