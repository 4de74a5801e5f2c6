// Programs in the styles that people write, each on the library and then with the same formulas on BigInt.

import * as mp from "catacomb-mp";
import { euclidInverse, windowedModexp } from "../support/bigint.js";
import { nextPrime } from "../support/inputs.js";
import { operand } from "../support/values.js";

const { MP_NEW, MP_NEWSEC, MP_ONE, mp_add, mp_drop, mp_fromnumber, mp_fromstring } = mp;
const { mp_mod, mp_modexp, mp_mul, mp_quot, mp_scope, mp_sub, mp_tobigint, mp_tostring } = mp;

const int = (value) => mp.mp_frombigint(MP_NEW, value);
const operands = (count, bits) => Array.from({ length: count }, (_, seed) => operand(bits, seed));

const EXPRESSION_STEPS = 20000;

/** x = ((x + a)(x + b) + c) mod m, with a new integer for every result and a scope for every step. */
const expressions = {
  simd() {
    const [a, b, c, m] = operands(4, 256).map(int);
    let x = int(1n);
    function step() {
      const product = mp_mul(MP_NEW, mp_add(MP_NEW, x, a), mp_add(MP_NEW, x, b));
      return mp_mod(MP_NEW, mp_add(MP_NEW, product, c), m);
    }
    function run() {
      for (let i = 0; i < EXPRESSION_STEPS; i++) {
        const next = mp_scope(step);
        mp_drop(x);
        x = next;
      }
    }
    return { run, answers: () => [mp_tobigint(x)] };
  },
  BigInt() {
    const [a, b, c, m] = operands(4, 256);
    let x = 1n;
    function run() {
      for (let i = 0; i < EXPRESSION_STEPS; i++) x = ((x + a) * (x + b) + c) % m;
    }
    return { run, answers: () => [x] };
  },
};

const PI_DIGITS = 30000;
/** Each term of the Chudnovsky series gives a little over 14 digits. */
const PI_TERMS = Math.ceil(PI_DIGITS / 14);
const C_CUBED_OVER_24 = 640320n ** 3n / 24n;
/** sqrt(10005) is found by Newton's method, to these many bits after the point at each step. */
const ROOT_BITS = [Math.ceil(PI_DIGITS * Math.log2(10)) + 64];
while (ROOT_BITS[0] > 40) ROOT_BITS.unshift((ROOT_BITS[0] >> 1) + 10);
const FIRST_ROOT = Math.floor(Math.sqrt(10005) * 2 ** ROOT_BITS[0]);

/** Pi by binary splitting. The square root is written out on both sides, since BigInt has none. */
const pi = {
  simd() {
    const cube = int(C_CUBED_OVER_24);
    const number = (n) => mp_fromnumber(MP_NEW, n);
    function split(from, to) {
      if (to - from === 1) {
        const p = number(from === 0 ? 1 : -(6 * from - 5) * (2 * from - 1) * (6 * from - 1));
        const q = number(from === 0 ? 1 : from * from * from);
        const t = number(13591409 + 545140134 * from);
        return { p, q: from === 0 ? q : mp_mul(q, q, cube), t: mp_mul(t, t, p) };
      }
      const left = split(from, (from + to) >> 1);
      const right = split((from + to) >> 1, to);
      const first = mp_mul(left.t, left.t, right.q);
      const second = mp_mul(right.t, right.t, left.p);
      const t = mp_add(first, first, second);
      const joined = { p: mp_mul(left.p, left.p, right.p), q: mp_mul(left.q, left.q, right.q), t };
      mp_drop(second);
      mp_drop(right.p);
      mp_drop(right.q);
      return joined;
    }
    function digits() {
      const { q, t } = split(0, PI_TERMS);
      let root = number(FIRST_ROOT);
      for (let i = 1; i < ROOT_BITS.length; i++) {
        const [known, wanted] = [ROOT_BITS[i - 1], ROOT_BITS[i]];
        const quotient = mp_quot(MP_NEW, mp.mp_lsl(MP_NEW, number(10005), known + wanted), root);
        root = mp_add(root, mp.mp_lsl(MP_NEW, root, wanted - known), quotient);
        root = mp.mp_lsr(root, root, 1);
      }
      let x = mp.mp_exp(MP_NEW, mp.MP_TEN, number(PI_DIGITS));
      x = mp_mul(x, x, root);
      x = mp.mp_lsr(x, x, ROOT_BITS.at(-1));
      x = mp_mul(x, x, number(426880));
      x = mp_mul(x, x, q);
      return mp_tostring(mp_quot(x, x, t));
    }
    let text;
    return { run: () => (text = mp_scope(digits)), answers: () => [text] };
  },
  BigInt() {
    function split(from, to) {
      if (to - from === 1) {
        const p = BigInt(from === 0 ? 1 : -(6 * from - 5) * (2 * from - 1) * (6 * from - 1));
        const q = from === 0 ? 1n : BigInt(from * from * from) * C_CUBED_OVER_24;
        return { p, q, t: BigInt(13591409 + 545140134 * from) * p };
      }
      const left = split(from, (from + to) >> 1);
      const right = split((from + to) >> 1, to);
      return { p: left.p * right.p, q: left.q * right.q, t: left.t * right.q + right.t * left.p };
    }
    function digits() {
      const { q, t } = split(0, PI_TERMS);
      let root = BigInt(FIRST_ROOT);
      for (let i = 1; i < ROOT_BITS.length; i++) {
        const [known, wanted] = [BigInt(ROOT_BITS[i - 1]), BigInt(ROOT_BITS[i])];
        root = ((root << (wanted - known)) + (10005n << (known + wanted)) / root) >> 1n;
      }
      const x = (10n ** BigInt(PI_DIGITS) * root) >> BigInt(ROOT_BITS.at(-1));
      return ((x * 426880n * q) / t).toString();
    }
    let text;
    return { run: () => (text = digits()), answers: () => [text] };
  },
};

/** The factors of a 1024-bit key, two messages, and a random mask for each. */
function paillierInputs() {
  const [p, q] = operands(2, 512).map(nextPrime);
  return [p, q, ...operands(2, 256), ...operands(2, 1016)];
}

/** Derives a key with burnt factors, encrypts two messages, adds them under encryption, and decrypts. */
const paillier = {
  simd() {
    const values = paillierInputs();
    const [p, q] = values.slice(0, 2).map((value) => mp.mp_frombigint(MP_NEWSEC, value));
    const [m1, m2, r1, r2] = values.slice(2).map(int);
    const n = int(values[0] * values[1]);
    function roundTrip() {
      const n2 = mp_mul(MP_NEW, n, n);
      const phi = mp_mul(MP_NEW, mp_sub(MP_NEW, p, MP_ONE), mp_sub(MP_NEW, q, MP_ONE));
      const times = (a, b, m) => mp_mod(MP_NEW, mp_mul(MP_NEW, a, b), m);
      const encrypt = (m, r) =>
        times(mp_add(MP_NEW, mp_mul(MP_NEW, m, n), MP_ONE), mp_modexp(MP_NEW, r, n, n2), n2);
      const sum = times(encrypt(m1, r1), encrypt(m2, r2), n2);
      const l = mp_quot(MP_NEW, mp_sub(MP_NEW, mp_modexp(MP_NEW, sum, phi, n2), MP_ONE), n);
      return [sum, times(l, mp.mp_modinv(MP_NEW, phi, n), n)].map(mp_tobigint);
    }
    let results;
    return { run: () => (results = mp_scope(roundTrip)), answers: () => results };
  },
  BigInt() {
    const [p, q, m1, m2, r1, r2] = paillierInputs();
    const n = p * q;
    function roundTrip() {
      const n2 = n * n;
      const phi = (p - 1n) * (q - 1n);
      const encrypt = (m, r) => ((m * n + 1n) * windowedModexp(r, n, n2)) % n2;
      const sum = (encrypt(m1, r1) * encrypt(m2, r2)) % n2;
      const l = (windowedModexp(sum, phi, n2) - 1n) / n;
      return [sum, (l * euclidInverse(phi, n)) % n];
    }
    let results;
    return { run: () => (results = roundTrip()), answers: () => results };
  },
};

const HEX_STEPS = 5000;
const hexInputs = () => operands(64, 512).map((value) => value.toString(16));

/** Reads two 512-bit numbers in hexadecimal, and writes their product modulo a third. */
const hexProduct = {
  simd() {
    const [texts, m, results] = [hexInputs(), int(operand(512, 64)), []];
    let [a, b] = [MP_NEW, MP_NEW];
    function run() {
      for (let i = 0; i < HEX_STEPS; i++) {
        a = mp_fromstring(a, texts[i & 63], 16);
        b = mp_fromstring(b, texts[(i + 1) & 63], 16);
        a = mp_mul(a, a, b);
        a = mp_mod(a, a, m);
        results[i & 63] = mp_tostring(a, 16);
      }
    }
    return { run, answers: () => results };
  },
  BigInt() {
    const [texts, m, results] = [hexInputs().map((text) => `0x${text}`), operand(512, 64), []];
    function run() {
      for (let i = 0; i < HEX_STEPS; i++) {
        const product = BigInt(texts[i & 63]) * BigInt(texts[(i + 1) & 63]);
        results[i & 63] = (product % m).toString(16);
      }
    }
    return { run, answers: () => results };
  },
};

export const EVERYDAY_PROGRAMS = {
  "expressions in scopes, 256 bits": expressions,
  "pi to 30,000 digits": pi,
  "Paillier round trip, 1024-bit key": paillier,
  "hex in, product, hex out, 512 bits": hexProduct,
};
