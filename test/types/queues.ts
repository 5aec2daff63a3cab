import {
  TransactionalArrayList,
  TransactionalMap,
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalSemaphore,
  TransactionalSet,
  type TransactionalSubscription,
} from "@worker-stm/arrays";
import { type StmErrorCode, attach, share } from "@worker-stm/core";
import { same } from "./same.js";

type Job = { tags: string[] };
type FrozenJob = { readonly tags: readonly string[] };

export async function consume(): Promise<void> {
  const queue = TransactionalQueue.unbounded<Job>();
  same<TransactionalQueue<Job>>()(queue);
  for await (const job of queue) same<Job>()(job);

  const ranked = attach(share(new TransactionalPriorityQueue<Job>()));
  for await (const job of ranked) same<FrozenJob>()(job);
  same<FrozenJob[]>()(ranked.drain());
  ranked.put(ranked.take(), 1);
  // @ts-expect-error A priority is required.
  ranked.put({ tags: [] });
  // @ts-expect-error What it gives is frozen.
  ranked.take().tags.push("late");

  const subscription = new TransactionalPubSub<Job>(4).subscribe();
  same<TransactionalSubscription<Job>>()(subscription);
  same<FrozenJob>()(await subscription.takeAsync());
  // @ts-expect-error Only the publisher closes.
  subscription.close();

  same<number>()(await new TransactionalSemaphore(1).withPermit(async () => 1));
}

same<IterableIterator<[string, Job]>>()(new TransactionalMap<string, Job>().scan());
same<IterableIterator<string>>()(new TransactionalSet<string>().scan());
new TransactionalMap<string, number>().commute("hits", (hits = 0) => hits + 1);
same<Job | undefined>()(new TransactionalArrayList<Job>().at(-1));

export const code: StmErrorCode = "CLOSED";
export const anyQueue: TransactionalQueue<unknown> = new TransactionalQueue<Job>(1);

export class Logged<E> extends TransactionalQueue<E> {
  override put(value: E): void {
    super.put(value);
  }

  override take(): E {
    return super.take();
  }
}
