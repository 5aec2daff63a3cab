// What must work on every platform. Each takes a way to start a worker, and never blocks its own thread.

export { atomics, values, waiting } from "./basics.js";
export { contention, termination } from "./bank.js";
export { channels, lifetime, records } from "./collections.js";
