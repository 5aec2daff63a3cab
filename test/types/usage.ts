// Compiled, never run. Each `same` and each expected error is a check.

import { workerData } from "node:worker_threads";
import { TransactionalMap, TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import {
  type Handle,
  TransactionalRef,
  atomically,
  atomicallyAsync,
  attach,
  check,
  orElse,
  retry,
  share,
  watch,
} from "@worker-stm/core";
import { same } from "./same.js";

// `get` is typed by `empty`.
const numbers = TransactionalReferenceArray.from([1, 2], 0);
same<number>()(numbers.get(0));
same<number>()(new TransactionalReferenceArray(2, 0).copyToBiggerArray(3).get(0));
same<number | null>()(TransactionalReferenceArray.from([1, 2]).get(0));
same<string | null>()(new TransactionalReferenceArray<string>(2).get(0));
same<string | null>()(new TransactionalReferenceArray<string>(2, null).get(0));
same<string>()(new TransactionalReferenceArray<string>(2, "").get(0));
// @ts-expect-error: the wrong element type
numbers.set(0, "text");
// @ts-expect-error: `same` itself can fail
same<number | null>()(numbers.get(0));

// Recipes get a mutable draft.
const account = new TransactionalRef<{ readonly balance: number }>({ balance: 1 });
same<{ readonly balance: number }>()(account.update((draft) => void draft.balance++));
// @ts-expect-error: a recipe returns the same type
account.update(() => "text");

// Types carry through share and attach.
const handle = share({ numbers, more: [account], queue: new TransactionalQueue<Date>(1) });
same<TransactionalReferenceArray<number>>()(attach(handle).numbers);
same<number>()(attach(handle).more[0].get().balance);
same<Date>()(attach(handle).queue.take());
same<typeof account>()(attach(share(account)));
same<string | undefined>()(attach(workerData as Handle<TransactionalMap<number, string>>).get(1));
same<number>()(attach<{ numbers: typeof numbers }>(workerData).numbers.get(0));
export const { untyped } = attach(workerData);
// @ts-expect-error: no such member
void attach(handle).missing;
// @ts-expect-error: plain data is not shared
share({ numbers, count: 1 });
// @ts-expect-error: not a handle
attach({ numbers });
// @ts-expect-error: a handle to something else
attach<TransactionalRef<string>>(share(account));

// Bodies are synchronous, and generic code can still use them.
same<number>()(atomically(() => numbers.get(0)));
same<Promise<number>>()(atomicallyAsync(() => numbers.get(0)));
same<number | string>()(
  orElse(
    () => numbers.get(0),
    () => String(numbers),
    retry,
  ),
);
watch(
  () => numbers.toArray(),
  (values) => same<number[]>()(values),
);
export function takeFrom<T>(ref: TransactionalRef<T | null>): T {
  return atomically(() => {
    const value = ref.set(null);
    check(value !== null);
    return value;
  });
}
// @ts-expect-error: an async body
void atomically(async () => {});
// @ts-expect-error: a body that may return a promise
void atomically(() => (numbers.get(0) > 0 ? Promise.resolve(1) : 1));
// @ts-expect-error: an async body
void atomicallyAsync(async () => 1);
// @ts-expect-error: an async branch
void orElse(retry, async () => 2);

{
  using scratch = new TransactionalRef(0);
  same<number>()(scratch.get());
}

// A shared object keeps its type inside a draft, and a read-only part becomes editable.
const desk = new TransactionalRef({ inbox: new TransactionalQueue<number>(1), tags: [] as readonly string[] });
desk.update((draft) => {
  same<TransactionalQueue<number>>()(draft.inbox);
  draft.tags.push("urgent");
});
