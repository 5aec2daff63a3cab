// Each task attaches a new input, which the caller then disposes. The worker never does, nor returns to its event loop.

import { isMainThread } from "node:worker_threads";
import { Piscina } from "piscina";
import { TransactionalRef, attach, configure, share } from "worker-stm";

export default (handle) => attach(handle).get().length;

if (isMainThread) {
  configure({ heapBytes: 64 * 2 ** 20 });
  const pool = new Piscina({ filename: import.meta.url, minThreads: 2, maxThreads: 2 });
  let finished = 0;
  for (let task = 0; task < 20_000; task++) {
    const input = new TransactionalRef("x".repeat(16_000));
    if ((await pool.run(share(input))) === 16_000) finished++;
    input.dispose();
  }
  await pool.destroy();
  console.log(finished);
}
