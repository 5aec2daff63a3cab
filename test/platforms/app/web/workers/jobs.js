import { runJob } from "../../scenarios/jobs.js";
import { ask } from "../ask.js";

const start = (message) => ask(new Worker(import.meta.url, { type: "module" }), message);

// A rejection would not reach the parent's `onerror`.
globalThis.onmessage = async ({ data }) => {
  try {
    globalThis.postMessage(await runJob(data, start));
  } catch (error) {
    globalThis.reportError(error);
  }
};
