// What must work on every platform. Each takes a way to start a worker, and never blocks its own thread.

import {
  AtomicLongArray,
  DoubleAdder,
  Gather,
  SpscArrayQueue,
  TransactionalQueue,
  TransactionalRef,
  TransactionalReferenceArray,
  atomically,
  atomicallyAsync,
  check,
  equalTo,
  share,
  watch,
} from "worker-stm";
import { transfer } from "./jobs.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number);
const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** `churn(id)` starts a worker that makes transfers, and waits until it has made some. */
function openBank(start) {
  const bank = {
    accounts: new TransactionalReferenceArray(8, 100),
    commits: new TransactionalReferenceArray(3, 0),
    open: new TransactionalRef(true),
  };
  const advances = (id, from = bank.commits.get(id)) => atomicallyAsync(() => check(bank.commits.get(id) > from + 100));
  const churn = async (id) => {
    const worker = start({ job: "churn", handle: share(bank), id });
    await Promise.race([advances(id), worker.result]);
    return worker;
  };
  return { bank, advances, churn, total: () => sum(bank.accounts.toArray()) };
}

export async function values(start) {
  const samples = [
    ...[1.5, -0, NaN, 2n ** 80n, null, "", "naïve", "lone \ud800", "long 🙂 ".repeat(5000), "plain ".repeat(5000)],
    { name: "tea", tags: ["hot", { cups: 2 }], made: new Date(0), pattern: /t+/g },
    [new Map([["key", new Set([1])]]), new Float64Array([0.1, 2]), new RangeError("too far")],
  ];
  const objects = { values: TransactionalReferenceArray.from(samples), gift: new TransactionalRef(null) };
  await start({ job: "wrap", handle: share(objects) }).result;
  return {
    changedByWorker: equalTo(samples.map((seen) => ({ seen })))(objects.values.toArray()),
    madeByWorker: objects.gift.get().get(),
  };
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

export async function waiting(start) {
  const [answer, progress] = [new TransactionalRef(0), new TransactionalRef(0)];
  const questions = new TransactionalQueue(1);
  const { code: timedOut } = await questions.takeAsync({ timeout: 1 }).catch((error) => error);
  const answered = atomicallyAsync(() => (check(answer.get() > 0), answer.get()));
  const { result } = start({ job: "answer", handle: share({ questions, answer, progress }) });

  const watched = [];
  await new Promise((resolve) => {
    const stop = watch(
      () => progress.get(),
      (step) => {
        watched.push(step);
        if (step === 0) questions.put(21);
        if (step === 100) resolve(stop());
      },
    );
  });
  await result;
  const inOrder = watched.every((step, index) => index === 0 || step > watched[index - 1]);
  return { answer: await answered, lastWatched: watched.at(-1), inOrder, timedOut };
}

export async function atomics(start) {
  const [longs, adder, stream, done] = [
    new AtomicLongArray(1),
    new DoubleAdder(),
    new SpscArrayQueue(2),
    new Gather(2),
  ];
  const workers = [0, 1].map((id) => start({ job: "tally", handle: share({ longs, adder, stream, done }), id }).result);
  const [ids] = await Promise.all([done.waitAsync(), ...workers]);
  const added = Number(longs.get(0) / 2n ** 40n);
  return { ids: ids.toSorted(), added, sum: adder.sum(), streamed: [stream.poll(), stream.poll()] };
}

export async function termination(start) {
  const { bank, advances, churn, total } = openBank(start);
  const survivor = await churn(1);
  let wrongAudits = 0;
  for (let round = 0; round < 3; round++) {
    (await churn(2)).terminate();
    // A browser lets a worker run on for a while, so watch for its count to stop.
    for (let last, still = 0; still < 20; await advances(1)) {
      still = last === (last = bank.commits.get(2)) ? still + 1 : 0;
      if (total() !== 800) wrongAudits++;
    }
  }
  bank.open.set(false);
  await survivor.result;
  return { total: total(), wrongAudits };
}
