import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { checkArithmetic } from "../support/checks.js";
import {
  ENGINE_FLAGS,
  ENGINE_FUSES,
  expectError,
  freshHeap,
  mp,
  seeded,
} from "../support/harness.js";

const binary = (name) => readFileSync(new URL(`../../dist/${name}.wasm`, import.meta.url));

function expectKernels(options, kernels, fused) {
  freshHeap(options);
  expect(mp.kernels).to.include({ name: kernels, fused });
  checkArithmetic(seeded(70, 1), seeded(50, 2));
}

/** Runs `use` while WebAssembly.Instance shows each instance's exports to `change`. */
function withInstances(change, use) {
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (module, imports) {
    return { exports: change(new Instance(module, imports).exports) };
  };
  try {
    use();
  } finally {
    WebAssembly.Instance = Instance;
  }
}

describe("the two WebAssembly modules", () => {
  after(() => freshHeap({}));

  it("fuse where the engine does, unless told not to", () => {
    expectKernels({}, "simd", ENGINE_FUSES);
    expectKernels({ fused: false }, "simd", false);
  });

  it("take kernels.wasm as wasmModule", () => {
    expectKernels({ wasmModule: new WebAssembly.Module(binary("kernels")) }, "simd", false);
  });

  it("never start a module from another build", () => {
    const other = binary("kernels");
    other[other.indexOf("plain ") + "plain ".length] ^= 1;
    const wasmModule = new WebAssembly.Module(other);
    let instances = 0;
    withInstances(
      (exports) => (instances++, exports),
      () => {
        expectError("ARGUMENT", () => freshHeap({ kernels: "simd", wasmModule }), /this version/);
        expectKernels({ wasmModule }, "portable", false);
      },
    );
    expect(instances).to.equal(0);
  });

  if (!ENGINE_FUSES) return;

  it("take kernels-fused.wasm as wasmModule, unless told not to fuse", () => {
    const wasmModule = new WebAssembly.Module(binary("kernels-fused"));
    expectKernels({ wasmModule }, "simd", true);
    expectKernels({ wasmModule, fused: false }, "simd", false);
  });

  it("fall back when the known product is wrong", () => {
    const { exports: plain } = new WebAssembly.Instance(new WebAssembly.Module(binary("kernels")), {
      env: { memory: new WebAssembly.Memory({ initial: 1 }) },
    });
    const isPlain = (exports) => Object.keys(plain).every((name) => name in exports);
    withInstances(
      (exports) => (isPlain(exports) ? exports : { ...exports, mulColumns() {} }),
      () => expectKernels({}, "simd", false),
    );
  });

  // This flag makes V8 behave as it does on a processor that lacks the instruction.
  if (process.arch !== "x64") return;

  it("fall back on an engine that accepts the instruction but rounds twice", () => {
    const script = `
      import { readFileSync } from "node:fs";
      import * as mp from "./build/internals.js";
      const wasmModule = new WebAssembly.Module(readFileSync("dist/kernels-fused.wasm"));
      for (const options of [{}, { wasmModule }]) {
        mp.mparena_init(options);
        const a = mp.mp_frombigint(mp.MP_NEW, 3n ** 2000n);
        console.log(mp.kernels.name, mp.kernels.fused, mp.mp_tobigint(mp.mp_sqr(a, a)) === 3n ** 4000n);
        mp.mparena_reset();
      }`;
    const output = execFileSync(
      process.execPath,
      [...ENGINE_FLAGS, "--no-enable-fma3", "--input-type=module", "--eval", script],
      { cwd: new URL("../..", import.meta.url), encoding: "utf8" },
    );
    expect(output).to.equal("simd false true\n".repeat(2));
  });
});
