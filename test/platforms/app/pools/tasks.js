export { runJob as default } from "../scenarios/jobs.js";
