// The folder that main.js installed.

import { createRequire } from "node:module";
import { join } from "node:path";
import { run } from "./commands.js";

export const scratch = process.env.SCRATCH;
if (!scratch) throw new Error("Run these tests with npm run test:platforms, which installs what they need.");

export const app = join(scratch, "app");
export const requireFromApp = createRequire(join(app, "package.json"));
export const tool = (name) => join(app, "node_modules/.bin", name);
export const runNode = (...parameters) => run(app, process.execPath, ...parameters);
