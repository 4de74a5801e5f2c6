// Both readers beside independent readings by regular expressions, on seeded grammars and their mutations.

import { expect } from "chai";
import fc from "fast-check";
import { big, cell, describeBoth, expectError, forAll, mp } from "../support/harness.js";

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const PREFIXES = { x: 16, o: 8, b: 2 };
const digitsOf = (radix) =>
  ALPHABET.slice(0, radix) + (radix <= 36 ? ALPHABET.slice(10, radix).toUpperCase() : "");

function valueOf(sign, digits, radix) {
  const worth = (digit) => BigInt(ALPHABET.indexOf(radix <= 36 ? digit.toLowerCase() : digit));
  const magnitude = [...digits].reduce((sum, digit) => sum * BigInt(radix) + worth(digit), 0n);
  return /[-\u2212]/.test(sign) ? -magnitude : magnitude;
}

/** Catacomb's grammar: [the value or null, where reading stops]. */
function readAsCatacomb(text, radix) {
  let [opening, sign] = /^[ \t\n\v\f\r]*([-+]?)/.exec(text);
  if (radix === 0) {
    const [prefix = "", letter, number] =
      /^(?:0([xob])|([2-9]|[1-5]\d|6[0-2])_)/i.exec(text.slice(opening.length)) ?? [];
    radix = letter
      ? PREFIXES[letter.toLowerCase()]
      : Number(number ?? (text[opening.length] === "0" ? 8 : 10));
    opening += prefix;
  }
  const [digits] = new RegExp(`^[${digitsOf(radix)}]*`).exec(text.slice(opening.length));
  return [digits === "" ? null : valueOf(sign, digits, radix), opening.length + digits.length];
}

/** What a person means by the text, or null where it is no one integer. It is more lenient than the library. */
function readAsPerson(text, givenRadix) {
  let [, sign, body] = /^([-+\u2212]?)([^]*)$/.exec(text.trim());
  const announced = PREFIXES[/^0([xob])/i.exec(body)?.[1].toLowerCase()];
  const radix = givenRadix ?? announced ?? 10;
  if (radix === announced) body = body.slice(2);
  if (radix <= 23) body = body.replace(/n$/, "");
  const run = `[${digitsOf(radix)}]+`;
  const gaps = { 10: "|[ \\u00a0\\u2009\\u202f]", 16: "|\\s+|\\s*:\\s*" }[radix] ?? "";
  if (!new RegExp(`^${run}((_|\\\\(\\r\\n?|\\n)${gaps})${run})*$`).test(body)) return null;
  const groups = body.replace(/_|\\(\r\n?|\n)|\s*:\s*/g, "").split(/\s+/);
  const width = radix === 10 ? 3 : Math.max(...groups.map(({ length }) => length));
  if (radix === 16 && groups.slice(1, -1).some(({ length }) => length !== width)) return null;
  if (
    radix === 10 &&
    groups.length > 1 &&
    !/^[\d_\\\r\n]{1,9}([^\d]+\d{3}(?!\d)([_\\][\d_\\\r\n]*)?)+$/.test(body)
  )
    return null;
  return valueOf(sign, groups.join(""), radix);
}

const oneOf = (...texts) => fc.constantFrom(...texts);
const digitRun = (radix, minLength, maxLength) =>
  fc.string({ unit: oneOf(...digitsOf(radix)), minLength, maxLength, size: "max" });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const grouped = (radix, width, gap, least = 1) =>
  joined(
    digitRun(radix, least, width),
    fc
      .array(joined(gap, digitRun(radix, width, width)), { maxLength: 12 })
      .map((groups) => groups.join("")),
  );

/** [text, radix] that mp_fromstring must accept. */
const wellFormed = fc
  .oneof(
    fc
      .integer({ min: 2, max: 62 })
      .chain((radix) =>
        fc.tuple(joined(fc.constant("1"), digitRun(radix, 0, 150)), fc.constant(radix)),
      ),
    ...Object.entries(PREFIXES).map(([letter, radix]) =>
      fc.tuple(
        joined(
          oneOf(`0${letter}`, `0${letter.toUpperCase()}`),
          grouped(radix, 9, oneOf("_", "", "\\\n")),
          oneOf("", "n"),
        ),
      ),
    ),
    fc.tuple(grouped(10, 3, oneOf(" ", "\u00a0", "\u202f"))),
    fc.tuple(grouped(10, 2, oneOf("_", ""))),
    fc.tuple(grouped(16, 8, oneOf(" ", "\r\n", "\n\t")), fc.constant(16)),
    fc.tuple(grouped(16, 2, oneOf(":", ":\n    "), 2), fc.constant(16)),
  )
  .chain(([body, radix]) =>
    fc.tuple(
      joined(
        oneOf("", " ", "\ufeff", "\n"),
        oneOf("", "-", "+", "\u2212"),
        fc.constant(body),
        oneOf("", "\r\n"),
      ),
      fc.constant(radix),
    ),
  );

const mutation = fc.tuple(
  fc.nat(),
  fc.nat(2),
  oneOf("", ..."0019afgnxXbo_:-+., \n\\\0\u0660\uff11\u212a"),
);
const mutated = fc
  .tuple(wellFormed, fc.array(mutation, { maxLength: 3 }))
  .map(([[text, radix], mutations]) => [
    mutations.reduce(
      (old, [at, cut, put]) =>
        old.slice(0, at % (old.length + 1)) + put + old.slice((at % (old.length + 1)) + cut),
      text,
    ),
    radix,
  ]);

/** The value read, null, or the code of the error. */
function outcome(read) {
  try {
    return mp.mp_scope(() => {
      const m = read();
      return m === null ? null : big(m);
    });
  } catch (error) {
    return error.code ?? error;
  }
}

describeBoth("fuzzed text", () => {
  it("mp_fromstring reads every form that it documents", () => {
    forAll(wellFormed, 1500, ([text, radix]) => {
      expect(
        outcome(() => mp.mp_fromstring(mp.MP_NEW, text, radix)),
        JSON.stringify(text),
      ).to.equal(readAsPerson(text, radix));
    });
  });

  it("mp_fromstring gives what was meant, or SYNTAX", () => {
    forAll(mutated, 5000, ([text, radix]) => {
      expect(
        outcome(() => mp.mp_fromstring(mp.MP_NEW, text, radix)),
        JSON.stringify(text),
      ).to.be.oneOf([readAsPerson(text, radix) ?? "SYNTAX", "SYNTAX"]);
    });
  });

  it("mp_readstring and mp_read follow Catacomb's grammar", () => {
    forAll(mutated, 4000, ([text, radix = 0]) => {
      const [value, stop] = readAsCatacomb(text, radix);
      const end = cell(-1);
      let at = 0;
      const ops = { get: () => (at < text.length ? text.charCodeAt(at++) : -1), unget: () => at-- };
      expect(
        [
          outcome(() => mp.mp_readstring(mp.MP_NEW, text, end, radix)),
          end.value,
          outcome(() => mp.mp_read(mp.MP_NEW, radix, ops, null)),
          at,
          outcome(() => mp.mp_readstring(mp.MP_NEW, text, null, radix)),
        ],
        JSON.stringify(text),
      ).to.deep.equal([value, stop, value, stop, stop === text.length ? value : "SYNTAX"]);
    });
  });

  // A quadratic reader would take hours over these.
  it("both get through two million characters of any repeated piece", () => {
    for (const piece of [" ", "0", "1_", "a1 ", "a1:", " :", "1\\\n", "-", "\ufffd\0"]) {
      const text = `1${piece.repeat(2e6 / piece.length)}?`;
      expectError("SYNTAX", () => mp.mp_fromstring(mp.MP_NEW, text, 16));
      expectError("SYNTAX", () => mp.mp_readstring(mp.MP_NEW, text, null, 16));
    }
  });
});
