// Scenarios for structs, tables, the ordered collections, the queues and scoped.

import {
  CountDown,
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalRef,
  TransactionalSemaphore,
  TransactionalSortedMap,
  TransactionalTable,
  atomically,
  atomicallyAsync,
  check,
  scoped,
  share,
  stats,
} from "worker-stm";
import { Till } from "./Till.js";
import { codeOf } from "./codeOf.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

async function collect(source) {
  const values = [];
  for await (const value of source) values.push(value);
  return values;
}

/** Two workers fill orders, each in one transaction over all four classes, while this thread audits. */
export async function records(start) {
  const shop = {
    orders: new TransactionalPriorityQueue(),
    stock: TransactionalTable.from({ price: 0, left: 500 }, [{ price: 1 }, { price: 2 }, { price: 3 }, { price: 4 }]),
    receipts: new TransactionalSortedMap(),
    till: new Till(),
    auditedSales: new TransactionalRef(0),
    ready: new CountDown(2),
  };
  const { orders, stock, receipts, till } = shop;
  for (const step of range(2000)) orders.put((step * 7) % 2000, (step * 7) % 2000);
  orders.close();

  let [wrongAudits, isOver] = [0, false];
  const workers = Promise.all([0, 1].map(() => start({ job: "sell", handle: share(shop) }).result));
  const over = workers.finally(() => (isOver = true));
  for (; !isOver; await nextTurn()) {
    const [sales, ...others] = atomically(() => {
      const left = stock.column("left").reduce((total, count) => total + count);
      return [till.sales, receipts.size, 2000 - orders.size, 2000 - left];
    });
    if (others.some((count) => count !== sales)) wrongAudits++;
    shop.auditedSales.set(sales);
  }
  await over;
  return {
    till: till.toJSON(),
    left: stock.column("left"),
    // A receipt's key has the number of its sale, so this shows the order of both collections.
    inOrder: [...receipts].every(([[, sale], order], index) => sale === index && order === index),
    range: receipts.range({ gt: ["sale", 1997] }).map(([, order]) => order),
    wrongAudits,
  };
}

/** Two workers empty an unbounded queue until it is closed, and publish each value while they have the one permit. */
export async function channels(start) {
  const plant = {
    inputs: TransactionalQueue.unbounded(),
    outputs: new TransactionalPubSub(1000),
    permits: new TransactionalSemaphore(1),
    inside: new TransactionalRef(0),
    ready: new CountDown(2),
  };
  const { inputs, outputs, permits } = plant;
  const heard = Promise.all([collect(outputs.subscribe()), collect(outputs.subscribe())]);
  const workers = Promise.all([0, 1].map(() => start({ job: "relay", handle: share(plant) }).result));
  await Promise.race([plant.ready.waitAsync(), workers]);

  const publishedWithoutPermit = await permits.withPermit(async () => {
    const early = outputs.subscribe();
    for (const value of range(1000)) inputs.put(value);
    // Each worker now has a value, and wants the permit.
    await Promise.race([atomicallyAsync(() => check(inputs.size <= 998)), workers]);
    return early.poll() !== undefined;
  });
  inputs.close();
  const reports = await workers;
  outputs.close();
  const [first, second] = await heard;
  return {
    publishedWithoutPermit,
    reports,
    heardAll: `${first.toSorted((low, high) => low - high)}` === `${range(1000)}`,
    heardAlike: `${first}` === `${second}`,
    available: permits.available,
  };
}

/** A worker that never yields passes objects to this thread, and both let go of them by `scoped` alone. */
export async function lifetime(start) {
  const [parcels, go] = [new TransactionalQueue(64), new CountDown(1)];
  const { result } = start({ job: "send", handle: share({ parcels, go }) });
  await Promise.race([atomicallyAsync(() => check(parcels.size === 1)), result]);
  const escaped = [];
  scoped(() => void escaped.push(parcels.take()));
  const before = stats().heapBytesUsed;
  go.countDown();

  let [received, mostInUse] = [0, 0];
  for (let count = 0; count < 1000; count++) {
    received += await atomicallyAsync(() => scoped(() => parcels.take().get().length));
    mostInUse = Math.max(mostInUse, stats().heapBytesUsed - before);
  }
  await result;
  // The queue holds a sixteenth of what passes through it.
  return { received, stayedSmall: mostInUse < received / 4, escaped: codeOf(() => escaped[0].get()) };
}
