import { TransactionalPriorityQueue, TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import { configure } from "@worker-stm/core";
import test from "ava";
import { fill, range } from "../support/helpers.js";

configure({ heapBytes: 2 ** 22 });

for (const [name, make] of Object.entries({
  "a priority queue": () => new TransactionalPriorityQueue(),
  "an unbounded queue": () => TransactionalQueue.unbounded(),
})) {
  test(`${name} that has filled the heap loses nothing, and every kind of take relieves it`, async (t) => {
    using queue = make();
    using padding = new TransactionalReferenceArray(1000);
    const count = fill((value) => (queue.capacity ? queue.put(value) : queue.put(value, value)));
    fill((index) => padding.set(index, "x".repeat(4000)));
    const taken = [queue.poll(), queue.take()];
    while (taken.length < 100) taken.push(await queue.takeAsync());
    for await (const value of queue) if (taken.push(value) === 200) break;
    t.deepEqual([taken, queue.size], [range(200), count - 200]);
  });
}
