// A worker sends a handle on a channel and ends, while this thread is busy in a socket's callback.

import { once } from "node:events";
import { connect, createServer } from "node:net";
import { MessageChannel, Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { TransactionalRef, attach, share } from "@worker-stm/core";
import { outcome, pause } from "../helpers.js";

if (isMainThread) {
  new TransactionalRef(0);
  const outcomes = new Set();
  for (let round = 0; round < 5; round++) {
    const steps = new Int32Array(new SharedArrayBuffer(4));
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(new URL(import.meta.url), { workerData: { port: port2, steps }, transferList: [port2] });
    await once(worker, "message");
    const server = createServer((socket) => {
      Atomics.store(steps, 0, 1);
      pause(100);
      socket.destroy();
      server.close();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    connect(server.address().port, "127.0.0.1").on("error", () => {});
    await new Promise((resolve) =>
      port1.once("message", (handle) => resolve(outcomes.add(outcome(() => attach(handle))))),
    );
  }
  console.log([...outcomes].join());
} else {
  parentPort.postMessage("ready");
  while (Atomics.load(workerData.steps, 0) === 0) pause(1);
  workerData.port.postMessage(share(new TransactionalRef("last words")));
}
