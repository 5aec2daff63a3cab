import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Lowest first. A layer imports only those before it. */
const KERNEL_LAYERS = ["memory", "protocol", "access", "unversioned"];
const CORE_LAYERS = [
  "heap",
  "values",
  "waiting",
  "scope",
  "transaction",
  "lifetime",
  "cells",
  "unversioned",
  "objects",
  "records",
  "sharing",
];

const forbid = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

/** A layer may import the layers before it and `ground`, and nothing else outside its folder. */
const layered = (root, layers, ground) =>
  layers.map((layer, index) => {
    const allowed = [...ground, ...layers.slice(0, index).map((below) => `${below}/`)];
    return forbid(`${root}/${layer}`, [{ regex: `^\\.\\./(?!${allowed.join("|")})` }]);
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
  layered("packages/stm-core/kernel", KERNEL_LAYERS, ["abi", "layout", "words", "glimpse"]),
  layered("packages/stm-core/src", CORE_LAYERS, ["checks", "errors", "platform", "../kernel/(abi|binary)"]),
);
