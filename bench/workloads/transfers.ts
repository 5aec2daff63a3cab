// A worker that moves one unit between two random accounts, by transaction or under the mutex.

import { parentPort, workerData } from "node:worker_threads";
import { type Handle, TransactionalReferenceArray, atomically, attach } from "worker-stm";
import { Mutex } from "../peers/Mutex.js";

export interface Setup {
  accounts: Handle<TransactionalReferenceArray<number>>;
  balances: Float64Array;
  lock: SharedArrayBuffer;
  seed: number;
}

export interface Round {
  contender: "stm" | "mutex";
  /** By `Date.now()`, so that all workers stop together. */
  until: number;
}

const BATCH = 10_000;

const setup = workerData as Setup;
const accounts = attach(setup.accounts);
const { balances } = setup;
const mutex = new Mutex(setup.lock);
const mask = balances.length - 1;
const random = new Int32Array([setup.seed]);

function nextRandom(): number {
  let bits = random[0];
  bits ^= bits << 13;
  bits ^= bits >>> 17;
  bits ^= bits << 5;
  return (random[0] = bits);
}

function stmBatch(): void {
  for (let count = 0; count < BATCH; count++) {
    const bits = nextRandom();
    const from = bits & mask;
    const to = (bits >>> 16) & mask;
    atomically(() => {
      accounts.set(from, accounts.get(from) - 1);
      accounts.set(to, accounts.get(to) + 1);
    });
  }
}

function mutexBatch(): void {
  for (let count = 0; count < BATCH; count++) {
    const bits = nextRandom();
    mutex.lock();
    balances[bits & mask] -= 1;
    balances[(bits >>> 16) & mask] += 1;
    mutex.unlock();
  }
}

/** Real programs store more than numbers, so the library's call sites must not stay monomorphic. */
function warmWithMixedValues(): void {
  const values = [1, 0.5, "text", { id: 1 }, [1, 2], null, true];
  using scratch = new TransactionalReferenceArray<unknown>(values.length);
  for (let count = 0; count < 20_000; count++) {
    const index = count % values.length;
    atomically(() => scratch.set(index, values[(count >> 3) % values.length]));
    atomically(() => scratch.get(index));
  }
}

warmWithMixedValues();
parentPort?.on("message", ({ contender, until }: Round) => {
  const batch = contender === "stm" ? stmBatch : mutexBatch;
  let transfers = 0;
  for (; Date.now() < until; transfers += BATCH) batch();
  parentPort?.postMessage(transfers);
});
