import assert from "node:assert/strict";
import { type Handle, TransactionalRef, attach, scoped, share, stats } from "worker-stm";
import type { Contender } from "../harness/contract.js";

/** `use` makes a ref, lets it go, and returns what it held. */
function makingRefs(use: (value: number) => number): Contender<Handle<TransactionalRef<null>>, undefined, number> {
  return {
    prepare: () => ({
      shared: share(new TransactionalRef(null)),
      check([{ operations, result }]) {
        assert.equal(result, operations);
        assert.ok(stats().heapBytesUsed < 2 ** 20, "Refs were left in the heap");
      },
    }),
    join(handle) {
      attach(handle);
      let total = 0;
      return {
        run(count) {
          for (let done = 0; done < count; done++) total += use(1);
        },
        result: () => total,
      };
    },
  };
}

export const disposed = makingRefs((value) => {
  const ref = new TransactionalRef(value);
  const held = ref.atomicGet();
  ref.dispose();
  return held;
});

export const inScope = makingRefs((value) => scoped(() => new TransactionalRef(value).atomicGet()));
