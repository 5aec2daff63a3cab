/** What each of app/scenarios/scenarios.js must give, on every platform. */
export const EXPECTED = {
  values: { changedByWorker: true, madeByWorker: "hello" },
  contention: { total: 800, wrongAudits: 0, lostCommits: 0 },
  waiting: { answer: 42, lastWatched: 100, inOrder: true, timedOut: "TIMEOUT" },
  atomics: { ids: [0, 1], added: 20_000, sum: 10_000, streamed: ["first", { second: 2 }] },
  termination: { total: 800, wrongAudits: 0 },
};
