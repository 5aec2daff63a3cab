// A service for Comlink to expose, which takes a handle and returns one.

import { TransactionalRef, attach, share } from "worker-stm";

export const counters = {
  addOneAndCopy: (handle) => share(new TransactionalRef(attach(handle).update((count) => count + 1))),
};

/** Gives "2 2 4" if handles crossed in both directions, and the worker's object is in this thread's heap. */
export async function useCounters(remote) {
  const ours = new TransactionalRef(1);
  const theirs = attach(await remote.addOneAndCopy(share(ours)));
  return `${ours} ${theirs} ${ours.update((count) => count + theirs.get())}`;
}
