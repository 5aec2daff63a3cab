import { CELL_BYTES, SCRATCH_BYTES } from "../../kernel/abi.js";
import type { Hold } from "../lifetime/Hold.js";
import { forgetText } from "./keys.js";

const NUMBER_BYTES = 8;
const PART = SCRATCH_BYTES / NUMBER_BYTES;

/** Outside a transaction: the first cells as of one moment, if all are numbers and none is written meanwhile. */
export function steadyNumbers({ heap, kernel, start }: Hold, size: number): number[] | undefined {
  const { view, scratch } = heap;
  let numbers: number[] | undefined;
  forgetText();
  for (let done = 0; done < size; done += PART) {
    const count = Math.min(PART, size - done);
    if (kernel.copyNumbers(start + done * CELL_BYTES, count, done === 0) === 0) return undefined;
    const into = (numbers ??= new Array<number>(size));
    for (let index = 0; index < count; index++)
      into[done + index] = view.getFloat64(scratch + index * NUMBER_BYTES, true);
  }
  return numbers !== undefined && kernel.wereNumbersSteady(start, size) === 1 ? numbers : undefined;
}
