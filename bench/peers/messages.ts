import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { Contender } from "../harness/contract.js";
import { type Job, Jobs, checkDelivery } from "../tasks/queue.js";
import { type Bank, OPENING_BALANCE, Transfers, auditor } from "../tasks/transfers.js";

/** Handles each message, and returns a function that waits for `count` more than it has waited for before. */
function receive<Message>(port: MessagePort, handle: (message: Message) => void): (count: number) => Promise<void> {
  let missing = 0;
  let finish = (): void => {};
  port.on("message", (message: Message) => {
    handle(message);
    if (--missing === 0) finish();
  });
  return (count) =>
    new Promise((resolve) => {
      finish = resolve;
      if ((missing += count) <= 0) resolve();
    });
}

/**
 * Keeps up to `window` requests unanswered, and returns a function that makes `count` of them. `send` and `accept` are
 * given the request's place in the window.
 */
export function inFlight<Answer>(
  port: MessagePort,
  window: number,
  send: (place: number) => void,
  accept: (place: number, answer: Answer) => void,
): (count: number) => Promise<void> {
  let [wanted, sent, answered] = [0, 0, 0];
  function fillWindow(): void {
    for (; sent < wanted && sent - answered < window; sent++) send(sent % window);
  }
  const answers = receive(port, (answer: Answer) => {
    accept(answered++ % window, answer);
    fillWindow();
  });
  return (count) => {
    wanted += count;
    fillWindow();
    return answers(count);
  };
}

/** The main thread owns the balances and answers each request. A worker keeps up to `window` requests unanswered. */
function askingOwner(window: number): Contender<Bank, Bank> {
  return {
    prepare(bank, workers) {
      const balances = new Float64Array(bank.accounts).fill(OPENING_BALANCE);
      const ports = Array.from({ length: workers }, () => {
        const { port1: owner, port2: client } = new MessageChannel();
        owner.on("message", (pair: number) => {
          balances[pair >> 16] -= 1;
          balances[pair & 0xffff] += 1;
          owner.postMessage(true);
        });
        return client;
      });
      return { shared: bank, ports, check: auditor(bank, workers, () => balances) };
    },
    join(bank, seat) {
      const pairs = new Transfers(bank, seat);
      let unsent = 0;
      const send = (): void => {
        if (unsent === 0) return;
        unsent--;
        const { from, to } = pairs.next();
        // One number is the cheapest message to clone.
        seat.port!.postMessage((from << 16) | to);
      };
      const answers = receive(seat.port!, send);
      return {
        run(count) {
          unsent = count;
          for (let sent = 0; sent < window; sent++) send();
          return answers(count);
        },
      };
    },
  };
}

/** Each transfer is known to be done before the next starts, as with a transaction. */
export const transfers = askingOwner(1);

/** Many transfers are under way at once. */
export const pipelinedTransfers = askingOwner(256);

/** One message for each record, straight from worker to worker, with no bound on the backlog. */
export const queue: Contender<undefined, undefined, number> = {
  pipeline: true,
  prepare() {
    const { port1, port2 } = new MessageChannel();
    return { shared: undefined, ports: [port1, port2], check: checkDelivery };
  },
  join(_, { index, port }) {
    const jobs = new Jobs();
    const produce = (count: number): void => {
      for (let done = 0; done < count; done++) port!.postMessage(jobs.make());
    };
    return { run: index === 0 ? produce : receive(port!, (job: Job) => jobs.accept(job)), result: () => jobs.count };
  },
};
