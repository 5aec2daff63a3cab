export default { test: { include: ["*.vitest.js"], testTimeout: 120_000 } };
