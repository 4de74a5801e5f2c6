// Each library as { from, to, operations }. An operation is the source of an expression over `a`, `b`
// and `m`, a reusable destination `d`, the library `lib`, and `context`, which is made from m outside the
// timing. Source, not closures, so that every timed loop is compiled for one library alone.

import BN from "bn.js";
import gmp from "gmp-wasm";
import JSBI from "jsbi";
import jsbn from "jsbn";
import * as mp from "catacomb-mp";
import { euclidInverse, windowedModexp } from "./bigint.js";

const hex = (value) => value.toString(16);
const fromHex = (value) => BigInt(`0x${hex(value)}`);

function ours(kernels) {
  mp.mparena_init({ kernels });
  const from = (value) => mp.mp_frombigint(mp.MP_NEW, value);
  const modexp = "lib.mp_modexp(d, a, b, m)";
  return {
    lib: { ...mp },
    from,
    to: mp.mp_tobigint,
    operations: {
      add: "lib.mp_add(d, a, b)",
      mul: "lib.mp_mul(d, a, b)",
      div: "(context.value = d, lib.mp_div(context, null, a, b), context.value)",
      mulmod: "lib.mpmont_mul(context, d, a, b)",
      modexp,
      secretModexp: modexp,
      modinv: "lib.mp_modinv(d, a, m)",
      print: "lib.mp_tostring(a)",
      parse: "lib.mp_fromstring(d, a)",
      nextprime: "lib.pgen_nextprime(d, a)",
    },
    prepare(operation, inputs) {
      if (operation === "secretModexp") mp.mp_burn(inputs.b);
      if (operation !== "mulmod") return { ...inputs, context: { value: mp.MP_NEW } };
      // With one factor in Montgomery form, the product is an ordinary one.
      const context = mp.mpmont_create(inputs.m);
      return { ...inputs, context, a: mp.mpmont_mul(context, inputs.a, inputs.a, context.r2) };
    },
  };
}

function native() {
  const modexp = "lib.windowedModexp(a, b, m)";
  return {
    lib: { windowedModexp, euclidInverse },
    from: (value) => value,
    to: (value) => value,
    operations: {
      add: "a + b",
      mul: "a * b",
      div: "a / b",
      mulmod: "(a * b) % m",
      modexp,
      secretModexp: modexp,
      modinv: "lib.euclidInverse(a, m)",
      print: "a.toString()",
      parse: "BigInt(a)",
    },
  };
}

async function gmpWasm() {
  const { binding } = await gmp.init();
  const decoder = new TextDecoder();
  const encoder = new TextEncoder();
  const buffer = binding.malloc(1 << 22);
  const lib = {
    ...binding,
    print(z, radix) {
      binding.mpz_get_str(buffer, radix, z);
      return decoder.decode(binding.mem.subarray(buffer, binding.mem.indexOf(0, buffer)));
    },
    parse(z, text, radix) {
      binding.mem[buffer + encoder.encodeInto(text, binding.mem.subarray(buffer)).written] = 0;
      binding.mpz_set_str(z, buffer, radix);
      return z;
    },
  };
  return {
    lib,
    from(value) {
      const z = binding.mpz_t();
      binding.mpz_init(z);
      return lib.parse(z, hex(value), 16);
    },
    to: (z) => BigInt(`0x${lib.print(z, 16)}`),
    operations: {
      add: "(lib.mpz_add(d, a, b), d)",
      mul: "(lib.mpz_mul(d, a, b), d)",
      div: "(lib.mpz_tdiv_q(d, a, b), d)",
      mulmod: "(lib.mpz_mul(d, a, b), lib.mpz_tdiv_r(d, d, m), d)",
      modexp: "(lib.mpz_powm(d, a, b, m), d)",
      secretModexp: "(lib.mpz_powm_sec(d, a, b, m), d)",
      modinv: "(lib.mpz_invert(d, a, m), d)",
      print: "lib.print(a, 10)",
      parse: "lib.parse(d, a, 10)",
      nextprime: "(lib.mpz_nextprime(d, a), d)",
    },
  };
}

/** Past this size the pure JavaScript peers take seconds for one operation. */
const SLOW_PEER_BITS = 65536;

const bn = () => ({
  lib: BN,
  maxBits: SLOW_PEER_BITS,
  from: (value) => new BN(hex(value), 16),
  to: fromHex,
  prepare: (operation, inputs) => ({
    ...inputs,
    context: operation === "modexp" ? BN.mont(inputs.m) : null,
  }),
  operations: {
    add: "a.add(b)",
    mul: "a.mul(b)",
    div: "a.div(b)",
    mulmod: "a.mul(b).mod(m)",
    modexp: "a.toRed(context).redPow(b).fromRed()",
    modinv: "a.invm(m)",
    print: "a.toString(10)",
    parse: "new lib(a, 10)",
  },
});

const jsbnPeer = () => ({
  lib: jsbn.BigInteger,
  maxBits: SLOW_PEER_BITS,
  from: (value) => new jsbn.BigInteger(hex(value), 16),
  to: fromHex,
  operations: {
    add: "(a.addTo(b, d), d)",
    mul: "(a.multiplyTo(b, d), d)",
    div: "(a.divRemTo(b, d, null), d)",
    mulmod: "a.multiply(b).mod(m)",
    modexp: "a.modPow(b, m)",
    modinv: "a.modInverse(m)",
    print: "a.toString(10)",
    parse: "new lib(a, 10)",
  },
});

const jsbi = () => ({
  lib: {
    JSBI,
    modexp: (a, b, m) =>
      windowedModexp(a, b, m, (x, y) => JSBI.remainder(JSBI.multiply(x, y), m), JSBI.BigInt(1)),
  },
  maxBits: SLOW_PEER_BITS,
  from: (value) => JSBI.BigInt(`0x${hex(value)}`),
  to: fromHex,
  operations: {
    add: "lib.JSBI.add(a, b)",
    mul: "lib.JSBI.multiply(a, b)",
    div: "lib.JSBI.divide(a, b)",
    mulmod: "lib.JSBI.remainder(lib.JSBI.multiply(a, b), m)",
    modexp: "lib.modexp(a, b, m)",
    print: "a.toString()",
    parse: "lib.JSBI.BigInt(a)",
  },
});

export const LIBRARIES = {
  simd: () => ours("simd"),
  portable: () => ours("portable"),
  BigInt: native,
  "gmp-wasm": gmpWasm,
  "bn.js": bn,
  jsbn: jsbnPeer,
  JSBI: jsbi,
};
