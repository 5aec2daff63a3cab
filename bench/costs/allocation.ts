// The garbage that a numeric transaction makes.

import assert from "node:assert/strict";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { TransactionalReferenceArray, atomically } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { warmWithMixedValues } from "../harness/warm.js";
import { BANK, OPENING_BALANCE, Transfers, auditor } from "../tasks/transfers.js";

const TRANSFERS = 500_000;
const WARM_UP_ROUNDS = 4;
const ROUNDS = 5;

/** The heap's growth, and what was collected meanwhile. */
function bytesAllocatedBy(run: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  run();
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
}

type Accounts = TransactionalReferenceArray<number>;

function withOneBody(accounts: Accounts, pairs: Transfers): void {
  const body = (): void => {
    accounts.set(pairs.from, accounts.get(pairs.from) - 1);
    accounts.set(pairs.to, accounts.get(pairs.to) + 1);
  };
  for (let done = 0; done < TRANSFERS; done++) {
    pairs.next();
    atomically(body);
  }
}

function withNewBodies(accounts: Accounts, pairs: Transfers): void {
  for (let done = 0; done < TRANSFERS; done++) {
    const { from, to } = pairs.next();
    atomically(() => {
      accounts.set(from, accounts.get(from) - 1);
      accounts.set(to, accounts.get(to) + 1);
    });
  }
}

/** `fraction` is added to the balances, since V8 boxes a number that is not a small integer if it crosses a call. */
function bytesForEach(transfer: typeof withOneBody, fraction: number): number[] {
  using accounts = new TransactionalReferenceArray(BANK.accounts, OPENING_BALANCE + fraction);
  const pairs = new Transfers(BANK, { index: 0, workers: 1 });
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () =>
    bytesAllocatedBy(() => transfer(accounts, pairs)),
  );
  const check = auditor(BANK, 1, () => accounts.toArray().map((balance) => balance - fraction));
  check([{ operations: rounds.length * TRANSFERS, result: undefined }]);
  return rounds.slice(WARM_UP_ROUNDS).map((bytes) => Math.round(bytes / TRANSFERS));
}

function measure(): Figure[] {
  const slots = 4_000_000;
  const known = bytesAllocatedBy(() => Array.from({ length: 1000 }, () => Array(slots / 1000).fill(0).length));
  assert.ok(known >= slots * 4, `The meter missed garbage: it saw ${known} bytes`);

  warmWithMixedValues();
  const title = "Garbage from a transfer";
  return [
    { title: `${title}, body reused`, unit: "bytes", samples: bytesForEach(withOneBody, 0), limit: 1 },
    { title: `${title} of fractions, body reused`, unit: "bytes", samples: bytesForEach(withOneBody, 0.5), limit: 1 },
    { title: `${title}, with the caller's new closure`, unit: "bytes", samples: bytesForEach(withNewBodies, 0) },
  ];
}

export default [{ id: "allocation", measure }] satisfies Cost[];
