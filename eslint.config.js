import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { "max-len": ["error", { code: 120, ignoreUrls: true }] } },
  {
    files: ["{packages,examples,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["packages/stm-arrays/**"],
    rules: { "no-restricted-imports": ["error", { patterns: ["**/stm-core/**", "@worker-stm/core/*"] }] },
  },
);
