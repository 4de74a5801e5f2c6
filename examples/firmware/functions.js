// All that the device needs of the library. The recipe in docs/embedding.md makes one ES5 script of it.

export {
  MP_NEW,
  mp_drop,
  mp_loadb,
  mp_mod,
  mp_mul,
  mp_storeb,
  mparena_init,
} from "catacomb-mp/small/es5";
