import { expect } from "chai";
import {
  big,
  cell,
  describeBoth,
  expectError,
  freshHeap,
  itScoped,
  mp,
} from "../support/harness.js";

const ACCEPTED = [
  ["\uFEFF 42\r\n", 42n],
  ["\u00a0\t42 ", 42n],
  [Buffer.from("\uFEFF42\r\n", "utf16le").toString(), 42n],
  [Buffer.from("\uFEFF42", "utf16le").swap16().toString("latin1"), 42n],
  ["+7", 7n],
  ["−7", -7n],
  ["-0", 0n],
  ["0XfF", 255n],
  ["-0b101", -5n],
  ["0o17", 15n],
  ["0xff", 255n, 16],
  ["0b11", 0xb11n, 16],
  ["010", 10n],
  ["1_000_000n", 1000000n],
  ["1n", 59n, 36],
  ["zZ", 35n * 62n + 61n, 62],
  ["FFFFFFFF C90FDAA2\n 2168C234", 0xffffffffc90fdaa22168c234n, 16],
  ["c3 5a 7", 0xc35a7n, 16],
  ["7 c35a 00ff", 0x7c35a00ffn, 16],
  ["0xc3\n5a00\nff", 0xc35a00ffn],
  ["00:c3:5a", 0xc35an, 16],
  ["  00:c3:\r\n  5a\n", 0xc35an, 16],
  ["1234\\\n5678", 12345678n],
  ["1234\\\r\n5678\r\n", 12345678n],
  ["1 234 567", 1234567n],
  ["1\u202f234", 1234n],
];
const REJECTED = [
  ["1,234", /"," at index 1: it could group/],
  ["7.25", /"\." at index 1/],
  ["1e21", /"e" at index 1.*exponent/],
  ["12 34", /U\+0020 at index 2/],
  ["1234 567", /index 4/],
  ["1 234 56", /index 5/],
  ["12\n345", /index 2/],
  ["--3", /"-" at index 1: one sign/],
  ["4g", /"g" at index 1.*radix 16/, 16],
  ["", /no digits/],
  ["-", /no digits/],
  ["0x", /no digits/],
  ["1__0", /"_"/],
  ["1_", /"_"/],
  ["000000 a1 b2 c3 d4\n000004", /2 digits at index 7, after one of 6.*dump/, 16],
  ["a1 7 18", /1 digits at index 3/, 16],
  ["2 ffffffff 5", /separate numbers/, 16],
  [`20231002043454 2 6 100 2047 2 ${"C5".repeat(256)}`, /separate numbers/, 16],
  ["1:23", /pairs/, 16],
  ["4\x002\x00", /encoding/],
  ["\xff\xfe4\x00g\x00", /"g" at index 4/],
  ["\xfe\xff\x004\x00g", /"g" at index 5/],
  ["\xfe\xff\x00-", /ends at index 4/],
];

describeBoth("text", (kernels) => {
  itScoped("mp_fromstring takes numbers as people write them", () => {
    for (const [text, value, radix] of ACCEPTED) {
      const m = mp.mp_fromstring(mp.MP_NEW, text, radix);
      expect([big(m), mp.mp_f(m)], text).to.deep.equal([value, value < 0n ? mp.MP_NEG : 0]);
    }
  });

  it("mp_fromstring says what is wrong, and where", () => {
    for (const [text, message, radix] of REJECTED)
      expectError("SYNTAX", () => mp.mp_fromstring(mp.MP_NEW, text, radix), message);
  });

  it("mp_fromstring finds a stray character anywhere in a long decimal", () => {
    for (const stray of ["/", ":", "a", "\x7f", "\u00b5", "\u0135", "\ud835"]) {
      for (let at = 1; at < 85; at++) {
        const text = "7".repeat(at) + stray + "7".repeat(84 - at);
        expectError("SYNTAX", () => mp.mp_fromstring(mp.MP_NEW, text), new RegExp(`index ${at}:`));
      }
    }
  });

  itScoped("decimal goes in and out at every length, and with every group of four digits", () => {
    const groups = Array.from({ length: 10000 }, (_, i) => String(i).padStart(4, "0"));
    const texts = Array.from({ length: 100 }, (_, i) => "9182736450".repeat(10).slice(0, i + 1));
    for (const text of [...texts, `1${groups.map((group) => `5${group}${group}`).join("")}`]) {
      for (const d of [mp.MP_NEW, mp.MP_NEWSEC]) {
        const m = mp.mp_fromstring(d, `-00${text}`);
        expect(big(m) === -BigInt(text) && mp.mp_tostring(m) === `-${text}`).to.equal(true);
      }
    }
  });

  it("errors show no digit meant for a burnt destination", () => {
    expectError("SYNTAX", () => mp.mp_fromstring(mp.MP_NEWSEC, "779", 8), /^[^79]*$/);
    expectError("ARGUMENT", () => mp.mp_fromnumber(mp.MP_NEWSEC, 77.5), /^[^75]*$/);
  });

  itScoped("mp_readstring stops at a non-digit, which needs a cell", () => {
    const end = cell(0);
    expect([big(mp.mp_readstring(mp.MP_NEW, " +017x", end, 0)), end.value]).to.deep.equal([15n, 5]);
    expectError("SYNTAX", () => mp.mp_readstring(mp.MP_NEW, "17x", null, 0), /index 2/);
  });

  it("a value that cannot fit is refused without being gathered first", () => {
    freshHeap({ kernels, maxBytes: 65536 });
    expectError("OUT_OF_MEMORY", () => mp.mp_readstring(mp.MP_NEW, "7".repeat(6e7), null, 0));
    let read = 0;
    expectError("OUT_OF_MEMORY", () =>
      mp.mp_read(mp.MP_NEW, 10, { get: () => (read++, 55), unget() {} }, null),
    );
    expect(read).to.be.below(3e5);
  });

  it("text in any form loads where its plain digits would", () => {
    freshHeap({ kernels, maxBytes: 32768 });
    const ones = "1".repeat(20000);
    for (const [text, radix] of [
      [`0b${ones}`],
      [` -0b${ones}\n`],
      [`${ones}${" ".repeat(1e6)}`, 2],
    ]) {
      const m = mp.mp_fromstring(mp.MP_NEW, text, radix);
      expect(mp.mp_popcount(m)).to.equal(20000);
      mp.mp_drop(m);
    }
    expectError("SYNTAX", () => mp.mp_fromstring(mp.MP_NEW, `${"1".repeat(1e6)}?`));
  });

  it("a radix of the wrong type is an ARGUMENT", () => {
    const ops = { get: () => -1, unget() {}, put() {} };
    for (const radix of [Symbol(), 10n, { valueOf: () => expect.fail("ran") }]) {
      for (const call of [
        () => mp.mp_fromstring(mp.MP_NEW, "1", radix),
        () => mp.mp_readstring(mp.MP_NEW, "1", null, radix),
        () => mp.mp_read(mp.MP_NEW, radix, ops, null),
        () => mp.mp_write(mp.MP_ONE, radix, ops, null),
        () => mp.mptext_len(mp.MP_ONE, radix),
      ])
        expectError("ARGUMENT", call, /radix/);
    }
  });

  itScoped(
    "hexadecimal goes in and out at every length, and a stray character is found anywhere",
    () => {
      for (let length = 1; length < 100; length++) {
        const text = "f0e1D2c3B4a596877".repeat(6).slice(0, length);
        expect(mp.mp_tostring(mp.mp_fromstring(mp.MP_NEW, text, 16), 16)).to.equal(
          text.toLowerCase(),
        );
        for (const stray of "/:@G`g\x10\u00b0\u0130") {
          expectError("SYNTAX", () =>
            mp.mp_fromstring(
              mp.MP_NEW,
              `${text}${stray}${"1".repeat(length % 19)}`.replace(/^..:..$/, "?"),
              16,
            ),
          );
        }
      }
    },
  );
});
