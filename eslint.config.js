import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Lowest first. A layer imports only those before it. */
const CORE_LAYERS = ["heap", "values", "transaction", "sharing", "cells", "objects"];

const forbid = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/platforms/**"], languageOptions: { globals: { ...globals.browser, ...globals.jest } } },
  { files: ["**/*.cjs", "**/*.cts"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{packages,examples,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  forbid("packages/stm-{arrays,atomics}", ["**/stm-core/**", "@worker-stm/core/*"]),
  forbid("packages/stm-core/kernel", ["../**"]),
  CORE_LAYERS.slice(0, -1).map((layer, index) =>
    forbid(
      `packages/stm-core/src/${layer}`,
      CORE_LAYERS.slice(index + 1).map((above) => `../${above}/*`),
    ),
  ),
);
