// Compiles the SIMD kernels from AssemblyScript, and gives Rollup two plugins for the result.

import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const SIMD_MODULE = "simd-kernels:hex";

async function compileKernels() {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...["src/kernels/simd/assembly/index.ts", "--outFile", "kernels.wasm", "-O3", "--noAssert"],
      ...["--enable", "simd", "--runtime", "stub", "--use", "abort="],
      ...["--importMemory", "--noExportMemory"],
    ],
    {
      // @inline on a function is not TypeScript, so writing it here lets ESLint and Prettier read the source.
      readFile: (name) =>
        name.startsWith("src/")
          ? readFileSync(name, "utf8").replace(/^function /gm, "@inline $&")
          : null,
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The SIMD kernels do not compile:\n${stderr.toString()}`);
  return binary;
}

const wasm = await compileKernels();

/** Lets the source import the compiled kernels as text. */
export const embedKernels = {
  name: "embed-kernels",
  resolveId: (id) => (id === SIMD_MODULE ? `\0${id}` : null),
  load(id) {
    if (id !== `\0${SIMD_MODULE}`) return null;
    return `export default "${Buffer.from(wasm).toString("hex")}";`;
  },
};

/** Writes the kernels beside the modules, for hosts that take WebAssembly only as a file. */
export const emitKernels = {
  name: "emit-kernels",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "kernels.wasm", source: wasm });
  },
};
