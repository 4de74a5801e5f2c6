// Native GMP, the limit, where there is a C compiler and GMP's header and library (Debian's libgmp-dev).

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { namesIn } from "./expression.js";
import { inputSets } from "./inputs.js";

export const HAS_NATIVE_GMP =
  process.platform === "linux" &&
  spawnSync("cc", ["-E", "-"], { input: "#include <gmp.h>" }).status === 0;

/** By the kind of an input: its type in C, and the statement that gives it a value. */
const KINDS = {
  bigint: ["mpz_t", (name, value) => `mpz_init_set_str(${name}, "${value.toString(16)}", 16);`],
  string: ["const char *", (name, value) => `${name} = "${value}";`],
  number: ["long", (name, value) => `${name} = ${value};`],
};

/** By where an expression leaves its result: what to keep of it, and how to show it and read that back. */
const RESULTS = {
  integer: {
    keep: "",
    show: "mpz_get_str(text, 16, sets[at].d)",
    read: (text) => BigInt(`0x${text}`),
  },
  text: { keep: "", show: "work(at)", read: (text) => text },
  number: { keep: "kept[at] = ", show: 'gmp_sprintf(text, "%d", kept[at])', read: BigInt },
};

/** Like `compile` in expression.js, for an expression that is also C. */
export function compileNative({ source, bits }) {
  const names = namesIn(source);
  const sets = inputSets(bits, { d: "0" });
  const inputs = names.filter((name) => sets[0](name) !== undefined);
  const kindOf = (name) => KINDS[typeof sets[0](name)];
  const { keep, show, read } =
    RESULTS[names.includes("d") ? "integer" : names.includes("print") ? "text" : "number"];
  const loads = sets.flatMap((get, at) =>
    inputs.map((name) => kindOf(name)[1](`sets[${at}].${name}`, get(name))),
  );
  const expression = source.replace(/\w+/g, (name) =>
    inputs.includes(name) ? `sets[at].${name}` : name,
  );
  const header = `
    #define SETS ${sets.length}
    static struct { ${inputs.map((name) => `${kindOf(name)[0]} ${name};`).join(" ")} } sets[SETS];
    static volatile int kept[SETS];
    static void load(void) { ${loads.join("\n")} }
    static void work(int at) { ${keep}(${expression}); }
    static void show(int at) { ${show}; }`;

  const folder = mkdtempSync(join(tmpdir(), "native-gmp-"));
  try {
    writeFileSync(join(folder, "job.h"), header);
    const [c, addon] = [
      fileURLToPath(new URL("native.c", import.meta.url)),
      join(folder, "job.node"),
    ];
    execFileSync("cc", ["-O2", "-shared", "-fPIC", "-I", folder, c, "-o", addon, "-lgmp"]);
    const { repeat, answer } = createRequire(import.meta.url)(addon);
    return {
      repeat,
      answers: () => sets.map((_, at) => read(answer(at))),
      operations: sets.length,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
