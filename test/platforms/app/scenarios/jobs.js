// The workers' side of the scenarios.

import { TransactionalRef, atomically, attach, check, leaveHeap, orElse, retry, scoped, share } from "worker-stm";
import "./Till.js";
import { codeOf } from "./codeOf.js";

export function transfer({ accounts, commits }, id) {
  const [from, to] = [0, 1].map(() => Math.floor(Math.random() * accounts.length));
  accounts.update(from, (balance) => balance - 1);
  accounts.update(to, (balance) => balance + 1);
  commits.update(id, (count) => count + 1);
}

/** Says when it has found the queue empty, so that the other thread can be sure that this one had to wait. */
function takeAfterSleep(queue, isAsleep) {
  return orElse(
    () => queue.take(),
    () => (isAsleep.atomicSet(true), retry()),
  );
}

const jobs = {
  wrap({ values, gift }) {
    for (let index = 0; index < values.length; index++) values.set(index, { seen: values.get(index) });
    gift.set(new TransactionalRef("hello"));
  },

  churn(bank, { id }) {
    let count = 0;
    for (; bank.open.get(); count++) atomically(() => transfer(bank, id));
    bank.sawClosing.add(id);
    return count;
  },

  takeOne: ({ jobs, isAsleep }) => takeAfterSleep(jobs, isAsleep),

  tally({ longs, adder, stream, done, laps }, { id }) {
    for (let count = 0; count < 10_000; count++) {
      // In step with the other worker, or one could finish before the other had started.
      if (count % 500 === 0) for (const lap = laps.addAndGet(id, 1); laps.get(1 - id) < lap;);
      longs.addAndGet(0, 2n ** 40n);
      adder.add(0.5);
    }
    if (id === 0) stream.offerPair("first", { second: 2 });
    done.resolve(id);
  },

  answer({ questions, isAsleep, answer, progress, seen }) {
    answer.set(takeAfterSleep(questions, isAsleep) * 2);
    for (let step = 1; step <= 100; step++) {
      progress.set(step);
      // Or the watcher could skip every state but the last.
      if (step % 10 === 0) seen.waitUntil((last) => last === step);
    }
  },

  sell({ orders, stock, receipts, till, auditedSales, ready }) {
    ready.countDown();
    ready.wait();
    const sellOne = () => {
      const order = orders.poll();
      if (order === undefined) return false;
      // So that audits come in the middle of the work.
      check(till.sales < auditedSales.get() + 200);
      const item = stock.row(order % 4);
      item.left--;
      receipts.set(["sale", till.sales], order);
      till.record(item.price);
      return true;
    };
    while (atomically(sellOne));
  },

  relay({ inputs, outputs, permits, inside, ready }) {
    ready.countDown();
    let mostInside = 0;
    const end = codeOf(() => {
      for (;;) {
        const value = inputs.take();
        permits.acquire();
        mostInside = Math.max(
          mostInside,
          inside.update((count) => count + 1),
        );
        outputs.publish(value);
        inside.update((count) => count - 1);
        permits.release();
      }
    });
    return { mostInside, end };
  },

  send({ parcels, go }) {
    const sendOne = () => parcels.put(new TransactionalRef("x".repeat(16_000)));
    scoped(sendOne);
    go.wait();
    for (let count = 0; count < 1000; count++) scoped(sendOne);
  },

  hoardAndLeave({ visits }, { bytes }) {
    share(new TransactionalRef(new Uint8Array(bytes)));
    const visit = visits.update((count) => count + 1);
    leaveHeap();
    return `${visit} ${codeOf(() => visits.get())}`;
  },

  async hoard({ hoards, done }, { bytes }) {
    const hoard = new TransactionalRef(new Uint8Array(bytes));
    share(hoard);
    hoards.update((count) => count + 1);
    await done.waitUntilAsync(Boolean);
    return hoard.get().length;
  },

  async hoardWithChild(objects, message, start) {
    const child = start({ ...message, job: "hoard" });
    await Promise.all([jobs.hoard(objects, message), child.result]);
  },
};

/** `start` is for the jobs that start workers of their own. */
export const runJob = (message, start) => jobs[message.job](attach(message.handle), message, start);
