const RELAYED = { mostInside: 1, end: "CLOSED" };

/** What each of scenarios.js must give, on every platform that can stop a worker. */
export const EXPECTED = {
  values: { changedByWorker: true, madeByWorker: "hello" },
  contention: { total: 800, wrongAudits: 0, lostCommits: 0 },
  waiting: { answer: 42, lastWatched: 100, inOrder: true, timedOut: "TIMEOUT" },
  atomics: { ids: [0, 1], added: 20_000, sum: 10_000, streamed: ["first", { second: 2 }] },
  termination: { total: 800, wrongAudits: 0, ranOn: { busy: 0, blocked: 0 } },
  records: {
    till: { cash: 5000, sales: 2000 },
    left: [0, 0, 0, 0],
    inOrder: true,
    range: [1998, 1999],
    wrongAudits: 0,
  },
  channels: {
    publishedWithoutPermit: false,
    reports: [RELAYED, RELAYED],
    heardAll: true,
    heardAlike: true,
    available: 1,
  },
  lifetime: { received: 16_000_000, stayedSmall: true, escaped: "DISPOSED" },
};

/** What `leaving` in endings.js must give. */
export const LEFT = { reports: [1, 2, 3, 4, 5, 6].map((visit) => `${visit} DISPOSED`), mostGrowth: 0 };
