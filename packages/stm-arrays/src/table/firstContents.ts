// A new table's cells. Its first rows are built into them, and not added, so that no rollback takes them away.

import { type CellContents, Fields, checkIterable } from "@worker-stm/core";
import { FIRST_DEFAULT, FIRST_LANE, FIRST_PAGE, FRONTIER, LANE_SIZE, NAMES } from "./header.js";
import { Chunk, Page } from "./parts.js";
import { firstChunkOf, firstSlotOf } from "./slots.js";

/** `made` gets the parts, which the caller must dispose once the table has them. */
export function firstContents(defaults: object, rows: Iterable<object>, made: (Chunk | Page)[]): CellContents<unknown> {
  const fields = Fields.of(defaults);
  const initial = fields.encode(defaults);
  checkIterable("rows", rows);

  const chunks: Chunk[] = [];
  let pending: unknown[] = [];
  function finishChunk(): void {
    const chunk = new Chunk(chunks.length, 1 + initial.length, 0, pending);
    made.push(chunk);
    chunks.push(chunk);
    pending = [];
  }
  let size = 0;
  for (const row of rows) {
    pending.push(size++);
    fields.encode(row).forEach((value, index) => pending.push(value ?? initial[index]));
    if (size === firstSlotOf(chunks.length + 1)) finishChunk();
  }
  if (pending.length > 0) finishChunk();

  const values = [...Array<unknown>(FIRST_DEFAULT).fill(0), ...initial];
  values[NAMES] = fields.names;
  values[FRONTIER] = values[FIRST_LANE + LANE_SIZE] = size;
  for (let page = 0; firstChunkOf(page) < chunks.length; page++) {
    made.push((values[FIRST_PAGE + page] = new Page(page, chunks.slice(firstChunkOf(page), firstChunkOf(page + 1)))));
  }
  return { length: values.length, empty: 0, values };
}
