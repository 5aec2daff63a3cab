import { type SortedKey, type SortedRange, TransactionalSortedMap } from "@worker-stm/arrays";
import { type Frozen, attach, share } from "@worker-stm/core";
import { same } from "./same.js";

type Entry = [readonly [number, string], { readonly tags: readonly string[] }];

const posts = new TransactionalSortedMap<[number, string], { tags: string[] }>();
same<Entry[1] | undefined>()(posts.get([1, "a"]));
same<Entry | undefined>()(posts.floor([1, "a"]));
same<Entry[]>()(posts.range({ gte: [1, ""], lt: [2, ""], reverse: true, limit: 3 }));
same<Entry[]>()([...posts.scan()]);
same<typeof posts>()(attach(share(posts)));

// What comes out can go back in.
for (const [key, value] of posts) posts.set(key, value).range({ gt: key });
posts.update([1, "a"], (draft) => void draft?.tags.push("new"));
// The start of a key bounds the keys that start with it.
posts.range({ gte: [1], lt: [2] });
posts.ceiling([1]);
// @ts-expect-error It is not a whole key.
posts.get([1]);
// @ts-expect-error It is not the start of a key.
posts.range({ gte: ["a"] });
// @ts-expect-error Results are frozen.
posts.first()?.[1].tags.push("new");
// @ts-expect-error There is no such bound.
posts.range({ from: [1, ""] });

const counts = new TransactionalSortedMap([["a", 1]]);
same<TransactionalSortedMap<string, number>>()(counts);
same<TransactionalSortedMap<number, string>>()(new TransactionalSortedMap([[1, "a"]]));
same<TransactionalSortedMap<SortedKey, unknown>>()(new TransactionalSortedMap());
same<number>()(counts.update("a", (count = 0) => count + 1));
same<number | undefined>()(counts.update("a", () => {}));
same<number>()(counts.getOrInsertComputed("b", (key) => key.length));
counts.commute("a", (count = 0) => count + 1);
const early: SortedRange<string> = { lt: "m", limit: undefined };
same<[string, number][]>()(counts.range(early));
// @ts-expect-error The keys are strings.
counts.range({ gt: 1 });

// @ts-expect-error Records have no order.
new TransactionalSortedMap<{ id: number }, number>();
// @ts-expect-error Nor have booleans, even in an array.
new TransactionalSortedMap<[boolean], number>();
new TransactionalSortedMap<SortedKey, null>().set([1n, new Date(), [new Uint8Array()]], null).floor("a");
same<Uint8Array | undefined>()(new TransactionalSortedMap<Uint8Array, null>().last()?.[0]);

export function replaceFrom<K extends SortedKey, V>(map: TransactionalSortedMap<K, V>, key: K, value: V): Frozen<V>[] {
  for (const [found] of map.range({ gte: key })) map.set(found, value).higher(found);
  return [...map.values()];
}
