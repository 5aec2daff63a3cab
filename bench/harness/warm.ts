import { TransactionalMap, TransactionalRef, TransactionalReferenceArray, atomically } from "worker-stm";

const VALUES = [1, 0.5, "text", { id: 1 }, [1, 2], null, true, { name: "a", tags: ["b"] }];

/** Real programs store more than numbers, in many bodies, so the library's call sites must not stay monomorphic. */
export function warmWithMixedValues(): void {
  using array = new TransactionalReferenceArray<unknown>(VALUES.length);
  using ref = new TransactionalRef<unknown>(null);
  using map = new TransactionalMap<unknown, unknown>();
  for (let count = 0; count < 2000; count++) {
    const index = count % VALUES.length;
    const value = VALUES[(count >> 3) % VALUES.length];
    atomically(() => array.set(index, value));
    atomically(() => ref.set(array.get(index)));
    atomically(() => map.set(VALUES[index], ref.get()).get(value));
    array.atomicCompareAndSet(index, array.atomicGet(index), VALUES[index]);
    if (index === 0) array.shiftLeft(1, array.length - 1);
  }
}
