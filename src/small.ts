// The entry "catacomb-mp/small", for microcontrollers. It plugs in nothing, so on its own it has only the
// portable kernels and the quadratic algorithms. Its mparena_init has no audit mode, and its
// mp_fromstring reads only a sign, a prefix and digits.

export * from "./small-es5.ts";

export type { Cell, PlainNumber } from "./records/types.ts";
export { MP_DEST, mp_createsecure, mp_dest } from "./mp/creation.ts";
export { mp_keep, mp_scope } from "./mp/scope.ts";
export { mp_loadb2c, mp_loadl2c, mp_storeb2c, mp_storel2c } from "./convert/bytes.ts";
export { mp_fromnumber, mp_tonumber } from "./convert/numbers.ts";
export {
  MP_CMP,
  MP_EQ,
  MP_EVENP,
  MP_NEGP,
  MP_ODDP,
  MP_POSP,
  MP_ZEROP,
} from "./arithmetic/compare.ts";
export { mp_div, mp_tquot, mp_trem } from "./arithmetic/div.ts";
export { mp_lsl2c, mp_lslc, mp_lsr2c } from "./arithmetic/shift.ts";
export { mp_octets2c, mp_testbit } from "./arithmetic/bits.ts";
export { mpbarrett_mexp } from "./modular/barrett.ts";
export { mpmont_expr, mpmont_mexp, mpmont_mexpr } from "./modular/montgomery.ts";
