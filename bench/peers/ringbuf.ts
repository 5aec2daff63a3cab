import { RingBuffer } from "ringbuf.js";
import type { Contender } from "../harness/contract.js";
import { FIRST_ITEM, RING_CAPACITY, checkStream } from "../tasks/stream.js";

/** ringbuf.js moves arrays, so each end reuses one of a single element. Both spin while they cannot go on. */
export const stream: Contender<SharedArrayBuffer, undefined, number> = {
  pipeline: true,
  prepare: () => ({ shared: RingBuffer.getStorageForCapacity(RING_CAPACITY, Float64Array), check: checkStream }),
  join(storage, seat) {
    const ring = new RingBuffer(storage, Float64Array);
    const item = new Float64Array(1);
    const end = { next: FIRST_ITEM };
    const produce = (count: number): void => {
      for (let done = 0; done < count; done++) {
        item[0] = end.next++;
        while (ring.push(item) === 0);
      }
    };
    const consume = (count: number): void => {
      for (let done = 0; done < count; done++) {
        while (ring.pop(item) === 0);
        if (item[0] === end.next) end.next++;
      }
    };
    return { run: seat.index === 0 ? produce : consume, result: () => end.next };
  },
};
