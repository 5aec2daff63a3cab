import { runJob } from "../../scenarios/jobs.js";

globalThis.onmessage = ({ data }) => globalThis.postMessage(runJob(data));
