import { ask } from "./ask.js";

export const start = (message) =>
  ask(new Worker(new URL("./workers/jobs.js", import.meta.url), { type: "module" }), message);
