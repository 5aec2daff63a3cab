import { TransactionalRef, atomicallyAsync, check, watch } from "@worker-stm/core";
import { startWorker } from "../workers.js";

// The worker is unreferenced, so only the pending call can keep the process alive.
const ref = new TransactionalRef(null);
startWorker("waiting.setLater", { ref }, { value: "committed", after: 600 }).worker.unref();
if (process.argv[2] === "watch") {
  const stop = watch(
    () => ref.get(),
    (value) => value && (console.log(value), stop()),
  );
} else {
  void atomicallyAsync(() => (check(ref.get()), ref.get()), { timeout: 3_600_000 }).then(console.log);
}
