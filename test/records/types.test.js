// The published types, tried by the compiler.

import { mkdirSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import ts from "typescript";

function compile(source, ...lib) {
  const file = "build/types.mts";
  mkdirSync("build", { recursive: true });
  writeFileSync(file, `import * as mp from "catacomb-mp";\n${source}`);
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  return { errors, checker: program.getTypeChecker(), file: program.getSourceFile(file) };
}

describe("the types", () => {
  it("refuse a handle for every parameter that takes a plain number", () => {
    const { checker, file } = compile("", "lib.es2020.d.ts");
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(file.statements[0].moduleSpecifier),
    );
    const handle = checker.getTypeOfSymbol(exported.find(({ name }) => name === "MP_ONE"));
    const plain = exported.flatMap((symbol) =>
      checker
        .getTypeOfSymbol(symbol)
        .getCallSignatures()
        .flatMap(({ parameters }) => parameters)
        .map((parameter) => [
          `${symbol.name} ${parameter.name}`,
          checker.getTypeOfSymbol(parameter),
        ])
        .filter(([, type]) => checker.isTypeAssignableTo(checker.getNumberType(), type)),
    );
    expect(plain.length).to.be.above(300);
    expect(
      plain.filter(([, type]) => checker.isTypeAssignableTo(handle, type)).map(([name]) => name),
    ).to.deep.equal([]);
  });

  it("catch the slips, and still take what programs wrote for 0.1.0", () => {
    const source = `
      const x = mp.mp_fromnumber(mp.MP_NEW, 5);
      // @ts-expect-error
      mp.mp_lsr(mp.MP_NEW, x, mp.MP_ONE);
      // @ts-expect-error
      mp.mp_fromnumber(mp.MP_NEW, x);
      // @ts-expect-error
      mp.mp_testbit(x, x);
      // @ts-expect-error
      mp.mparena_init({ maxBytes: x });
      // @ts-expect-error
      mp.mpmont_create(x).state;
      const stored: number = new Int32Array([x])[0];
      const shift: (d: mp.mp, a: mp.mp, n: number) => mp.mp = mp.mp_lsl;
      [x].map(mp.mp_keep).forEach(mp.mp_drop);
      mp.mp_build(mp.mp_struct(), mp.mp_v(x) + 1, mp.mp_vl(x));
      const fused: boolean = mp.mparena_stats().fused;
      const stats: mp.ArenaStats = { kernels: "simd", heapBytes: 0, usedBytes: 0, peakBytes: 0, freeBytes: 0, liveIntegers: 0, liveBlocks: 0, burntBlocks: 0, allocs: 0, frees: 0, grows: 0 };`;
    expect(compile(source, "lib.es2020.d.ts").errors).to.deep.equal([]);
  });

  it("let a random source pass its bytes to getRandomValues, or be given any bytes", () => {
    const source = `
      mp.mprand(mp.MP_NEW, 8, (bytes) => crypto.getRandomValues(bytes));
      const r: mp.grand = (bytes) => crypto.getRandomValues(bytes);
      const wrapped: mp.grand = (bytes: Uint8Array) => r(bytes);
      const old: (bytes: Uint8Array) => void = r;
      // @ts-expect-error
      r([1]);`;
    expect(compile(source, "lib.es2020.d.ts", "lib.dom.d.ts").errors).to.deep.equal([]);
  });

  it("let a context be declared with using", () => {
    expect(
      compile("using mm = mp.mpmont_create(mp.MP_FIVE);", "lib.esnext.d.ts").errors,
    ).to.deep.equal([]);
  });
});
