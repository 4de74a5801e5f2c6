// Uses so little that a bundler should drop most of the library.

import { MP_NEW, MP_TEN, mp_sqr, mp_tostring } from "catacomb-mp/portable";

console.log(mp_tostring(mp_sqr(MP_NEW, MP_TEN)));
