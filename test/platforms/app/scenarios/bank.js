// Scenarios in which workers make transfers without a pause.

import {
  TransactionalQueue,
  TransactionalRef,
  TransactionalReferenceArray,
  TransactionalSet,
  atomically,
  atomicallyAsync,
  check,
  share,
} from "worker-stm";
import { transfer } from "./jobs.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number);
const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** `churn(id)` starts a worker that makes transfers, and waits until it has made some. */
function openBank(start) {
  const bank = {
    accounts: new TransactionalReferenceArray(8, 100),
    commits: new TransactionalReferenceArray(5, 0),
    open: new TransactionalRef(true),
    sawClosing: new TransactionalSet(),
  };
  const advances = (id, from = bank.commits.get(id)) => atomicallyAsync(() => check(bank.commits.get(id) > from + 100));
  const churn = async (id) => {
    const worker = start({ job: "churn", handle: share(bank), id });
    await Promise.race([advances(id), worker.result]);
    return worker;
  };
  return { bank, advances, churn, total: () => sum(bank.accounts.toArray()) };
}

export async function contention(start) {
  const { bank, churn, total } = openBank(start);
  const workers = await Promise.all([churn(1), churn(2)]);
  let [commits, attempts, wrongAudits] = [0, 0, 0];
  for (; attempts - commits < 50; await nextTurn()) {
    for (let round = 0; round < 2000; round++, commits++) {
      atomically(() => (attempts++, transfer(bank, 0)));
      if (total() !== 800) wrongAudits++;
    }
  }
  bank.open.set(false);
  commits += sum(await Promise.all(workers.map(({ result }) => result)));
  return { total: total(), wrongAudits, lostCommits: commits - sum(bank.commits.toArray()) };
}

const BUSY_VICTIMS = [2, 3, 4];
const QUIET_MILLISECONDS = 1000;
/** How long to wait for what is expected. Only a failing run waits it out. */
const PATIENCE_MILLISECONDS = 60_000;
/** Longer than any platform that does stop a worker lets it run on. */
const GRACE_MILLISECONDS = 3000;

/**
 * Terminates three busy workers and a blocked one. Then it gives each something to answer, and counts those that do.
 * `stopsWorkers` only says which outcome is worth a long wait.
 */
export async function termination(start, { stopsWorkers = true } = {}) {
  const { bank, advances, churn, total } = openBank(start);
  const survivor = await churn(1);
  const desk = { jobs: new TransactionalQueue(1), isAsleep: new TransactionalRef(false) };
  const sleeper = start({ job: "takeOne", handle: share(desk) });
  await Promise.race([desk.isAsleep.waitUntilAsync(Boolean), sleeper.result]);
  await advances(1);
  sleeper.terminate();
  for (const id of BUSY_VICTIMS) (await churn(id)).terminate();

  // A browser lets a worker run on for a while, so watch for the counts to stop.
  let wrongAudits = 0;
  const deadline = performance.now() + (stopsWorkers ? PATIENCE_MILLISECONDS : GRACE_MILLISECONDS);
  for (let last, quietUntil = Infinity; performance.now() < Math.min(quietUntil, deadline); await advances(1)) {
    const commits = sum(BUSY_VICTIMS.map((id) => bank.commits.get(id)));
    if (commits !== last) [last, quietUntil] = [commits, performance.now() + QUIET_MILLISECONDS];
    if (total() !== 800) wrongAudits++;
  }

  bank.open.set(false);
  desk.jobs.put("wake up");
  await survivor.result;
  const ranOn = () => ({
    busy: BUSY_VICTIMS.filter((id) => bank.sawClosing.has(id)).length,
    blocked: 1 - desk.jobs.size,
  });
  const timeout = stopsWorkers ? QUIET_MILLISECONDS : PATIENCE_MILLISECONDS;
  await atomicallyAsync(() => check(ranOn().busy + ranOn().blocked > BUSY_VICTIMS.length), { timeout }).catch(
    (error) => {
      if (error.code !== "TIMEOUT") throw error;
    },
  );
  return { total: total(), wrongAudits, ranOn: ranOn() };
}
