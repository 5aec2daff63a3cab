// The kernel's constants, taken from its source so that they cannot drift.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const CORE = fileURLToPath(new URL("../../packages/stm-core", import.meta.url));

const declarations = ["abi", "layout"].flatMap((name) => [
  ...readFileSync(`${CORE}/kernel/${name}.ts`, "utf8").matchAll(/^(?:export )?const (\w+)(?:: \w+)? = (.*);$/gm),
]);
const source = declarations.map(([, name, value]) => `const ${name} = ${value};`).join("\n");

export const layout = new Function(`${source} return { ${declarations.map(([, name]) => name)} };`)();
