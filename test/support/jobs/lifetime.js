import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { TransactionalStruct, registerSharedClass, scoped, stats } from "@worker-stm/core";
import { range } from "../helpers.js";

class Link extends TransactionalStruct({ value: 1, next: null }) {}
registerSharedClass("test.QueuedLink", Link);

/** Sends chains of four through the queue, and notes the size of both heaps at each tenth of the way. */
export function passLinks({ queue, chains }) {
  setFlagsFromString("--expose-gc");
  const gc = runInNewContext("gc");
  const [shared, javaScript] = [[], []];
  let total = 0;
  for (let chain = 0; chain < chains; chain++) {
    scoped(() => queue.put(range(4).reduce((next) => new Link({ next }), null)));
    scoped(() => {
      for (let link = queue.take(); link !== null; link = link.next) total += link.value;
    });
    if (chain % (chains / 10) !== 0) continue;
    gc();
    shared.push(stats().heapBytesUsed);
    javaScript.push(process.memoryUsage().heapUsed);
  }
  return { shared, javaScript, total };
}

export function produce({ queue, stop }) {
  while (Atomics.load(stop, 0) === 0) queue.offer(null);
}
