import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src imports only from its own layer and those before it. */
const LAYERS = [["arena"], ["kernels"], ["mpx"], ["mp"], ["raw", "modular", "theory"], ["audit"]];

const layerRules = LAYERS.slice(0, -1).map((folders, index) => {
  const regex = `/(${LAYERS.slice(index + 1)
    .flat()
    .join("|")})/`;
  return {
    files: folders.map((folder) => `src/${folder}/**`),
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex, message: "Imports follow the layers." }] },
      ],
    },
  };
});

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
    ignores: ["src/mp/bigint.ts"],
    rules: { "no-restricted-globals": ["error", "BigInt", "Map", "Set", "WeakMap", "Symbol"] },
  },
  layerRules,
);
