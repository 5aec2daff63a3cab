// The workers' side of scenarios.js.

import { TransactionalRef, atomically, attach } from "worker-stm";

export function transfer({ accounts, commits }, id) {
  const [from, to] = [0, 1].map(() => Math.floor(Math.random() * accounts.length));
  accounts.update(from, (balance) => balance - 1);
  accounts.update(to, (balance) => balance + 1);
  commits.update(id, (count) => count + 1);
}

const jobs = {
  wrap({ values, gift }) {
    for (let index = 0; index < values.length; index++) values.set(index, { seen: values.get(index) });
    gift.set(new TransactionalRef("hello"));
  },

  churn(bank, id) {
    let count = 0;
    for (; bank.open.get(); count++) atomically(() => transfer(bank, id));
    return count;
  },

  tally({ longs, adder, stream, done }, id) {
    for (let count = 0; count < 10_000; count++) {
      longs.addAndGet(0, 2n ** 40n);
      adder.add(0.5);
    }
    if (id === 0) stream.offerPair("first", { second: 2 });
    done.resolve(id);
  },

  answer({ questions, answer, progress }) {
    answer.set(questions.take() * 2);
    for (let step = 1; step <= 100; step++) progress.set(step);
  },
};

export const runJob = ({ job, handle, id }) => jobs[job](attach(handle), id);
