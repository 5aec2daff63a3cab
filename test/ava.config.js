export default {
  files: ["{core,collections,atomics,faults,verification,manual}/*.test.ts"],
  extensions: { ts: "module" },
  nodeArguments: ["--import=./support/register.js", "--expose-gc"],
  // Each file needs a process and a heap of its own, and the races need the cores.
  workerThreads: false,
  concurrency: 1,
  serial: true,
  timeout: "3m",
};
