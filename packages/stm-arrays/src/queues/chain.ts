// An unbounded queue's slots are in a chain of blocks. Whoever fills a block's last slot links the next, so each end
// is always in a block. Both ends' may be one, and replacing either part ends the hold: use one at a time.

import { type CellContents, scoped } from "@worker-stm/core";
import { Block, blockAt } from "./Block.js";
import { NOTHING } from "./Source.js";
import { HEAD, HEADER_CELLS, SLOT_CELLS, type Storage, TAIL, VACANT, fill, headOf, holds, vacate } from "./slots.js";

const HEAD_BLOCK = HEAD + 1;
const TAIL_BLOCK = TAIL + 1;

/** With its link and its header, a block then just fits 4 KiB. */
const BLOCK_SLOTS = 124;
/** The next block. The head clears it as it leaves, or a thread that still held this one would keep all the later. */
const NEXT = BLOCK_SLOTS * SLOT_CELLS;

function newBlock(): Block {
  return new Block({ length: NEXT + 1, empty: VACANT });
}

function slotOf(position: number): number {
  return (position % BLOCK_SLOTS) * SLOT_CELLS;
}

/** Gives `create` the contents of an empty queue. */
export function startChain<Created>(create: (contents: CellContents<unknown>) => Created): Created {
  const block = newBlock();
  const values = Array<unknown>(HEADER_CELLS).fill(0);
  values[HEAD_BLOCK] = values[TAIL_BLOCK] = block;
  try {
    return create({ length: HEADER_CELLS, values });
  } finally {
    block.dispose();
  }
}

export const chain: Storage = {
  capacity: () => Infinity,

  hasRoom: () => true,

  append(cells, tail, value) {
    cells.set(TAIL, tail + 1);
    const block = blockAt(cells, TAIL_BLOCK);
    fill(block, slotOf(tail), tail, value);
    if (slotOf(tail + 1) === 0) {
      const next = newBlock();
      block.put(NEXT, next);
      cells.setPart(TAIL_BLOCK, next);
    }
  },

  hasNext(cells) {
    const head = headOf(cells);
    return holds(blockAt(cells, HEAD_BLOCK), slotOf(head), head);
  },

  removeNext(cells) {
    const head = headOf(cells);
    const block = blockAt(cells, HEAD_BLOCK);
    if (!holds(block, slotOf(head), head)) return NOTHING;
    const value = vacate(block, slotOf(head));
    cells.set(HEAD, head + 1);
    if (slotOf(head + 1) === 0) cells.setPart(HEAD_BLOCK, block.set(NEXT, VACANT));
    return value;
  },

  list(cells, count) {
    const head = headOf(cells);
    const values: unknown[] = [];
    let block = blockAt(cells, HEAD_BLOCK);
    return scoped(() => {
      for (let position = head; position < head + count; position++) {
        if (position > head && slotOf(position) === 0) block = (block.get(NEXT) as Block).cells;
        values.push(block.get(slotOf(position) + 1));
      }
      return values;
    });
  },

  /** Whole blocks only, whose values are then freed with them. The caller's scope ends the holds on those. */
  removeRun(cells, values, end) {
    let position = headOf(cells);
    const first = cells.part(HEAD_BLOCK) as Block;
    const passed: Block[] = [];
    let block = first;
    for (let limit = end(); ;) {
      const blockEnd = position - (position % BLOCK_SLOTS) + BLOCK_SLOTS;
      if (blockEnd > limit && blockEnd > (limit = end())) break;
      const next = block === first ? block.cells.set(NEXT, VACANT) : block.cells.atomicGet(NEXT);
      // Another consumer has been here, so this attempt will not commit.
      if (next === VACANT) break;
      for (; position < blockEnd; position++) values.push(block.cells.atomicGet(slotOf(position) + 1));
      if (block !== first) passed.push(block);
      block = next as Block;
    }
    cells.set(HEAD, position);
    cells.setPart(HEAD_BLOCK, block);
    return () => passed.forEach((left) => left.cells.put(NEXT, VACANT));
  },
};
