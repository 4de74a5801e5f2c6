import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src imports only from itself and the rows above it. */
const LAYERS = [
  ["arena"],
  ["kernels"],
  ["natural"],
  ["rings"],
  ["records"],
  ["mp"],
  ["convert"],
  ["arithmetic"],
  ["modular", "words"],
  ["theory"],
  ["audit"],
];

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const later = LAYERS.slice(index)
      .flat()
      .filter((other) => other !== folder);
    // Besides later folders, this rules out the entries and api.ts, which are at the top of src.
    const regex = `^(\\.\\./)+((${later.join("|")})/|(api|index|portable|small)\\.ts$)`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        "no-restricted-imports": [
          "error",
          { patterns: [{ regex, message: "Imports follow the layers." }] },
        ],
      },
    };
  }),
);

export default defineConfig(
  globalIgnores(["dist", "build"]),
  js.configs.recommended,
  { files: ["**/*.js", "**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["test/engines/conformance.js"], languageOptions: { sourceType: "script" } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.mocha } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/convert/bigint.ts"],
    rules: { "no-restricted-globals": ["error", "BigInt", "Map", "Set", "WeakMap", "Symbol"] },
  },
  layerRules,
);
