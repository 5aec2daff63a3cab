// Which thread this is, and when another is known to be dead.

import { exitProvesDeath, schedule, workerThreads } from "../platform.js";

const ANCESTORS_KEY = "worker-stm.ancestors";
/** No death is ever reported under this name. */
const UNKNOWN_THREAD = -1;

const threads = exitProvesDeath ? workerThreads : undefined;

/** 0 means no thread in a record, and Node's ids start there. */
function nameOf(threadId: number): number {
  return threadId + 1;
}

export const thisThread = threads ? nameOf(threads.threadId) : UNKNOWN_THREAD;

/** Nearest first. A thread is in its own list if it has loaded the library before, in another realm. */
const ancestors = (threads?.getEnvironmentData(ANCESTORS_KEY) as number[] | undefined) ?? [];

/** The nearest ancestor that loaded the library, or 0. The host stops a thread's descendants with it. */
export const supervisor = ancestors.find((thread) => thread !== thisThread) ?? 0;
threads?.setEnvironmentData(ANCESTORS_KEY, [thisThread, supervisor]);

/** Reports the end of each worker that this thread starts from now on. */
export function onWorkerDeath(listener: (thread: number) => void): void {
  if (threads === undefined) return;
  process.on("worker", (worker) => {
    const thread = nameOf(worker.threadId);
    // A handle in the worker's last message must still attach. That message can be in a port which this turn
    // has already polled, so a whole further turn must pass.
    const report = (): unknown => schedule(() => schedule(() => listener(thread)));
    if (!(worker.threadId > 0)) return;
    // Bun announces its Web Workers too.
    if (worker instanceof EventTarget) worker.addEventListener("close", report, { once: true });
    else worker.once("exit", report);
  });
}
