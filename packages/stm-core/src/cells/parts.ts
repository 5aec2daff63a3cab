// Cells that refer to parts, whose holds their owner keeps.

import { Hold } from "../lifetime/Hold.js";
import { FOR_TRANSACTION } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { readyCell } from "../transaction/inlining.js";
import { cellAt } from "./addresses.js";
import { Purpose } from "./found.js";
import { joins, read } from "./logged.js";

/** In a transaction, the part that the thread holds for this cell, if the cell still refers to it. */
function heldPart(owner: Hold, index: number): Hold | undefined {
  let cell = readyCell(owner, index);
  if (cell === 0 && !joins(owner, (cell = cellAt(owner, index)), 1)) return undefined;
  const part = owner.knownPart(index);
  if (part === undefined || part.disposed) return undefined;
  const answer = owner.kernel.refersTo(cell, part.address);
  if (answer !== 1) return answer === 0 ? undefined : attempt.fail(owner.kernel.foundKind());
  part.renew(FOR_TRANSACTION);
  return part;
}

/** The cell's value. If that is an object, it is the owner's `knownPart` from then on. */
export function readPart(owner: Hold, index: number): unknown {
  const held = heldPart(owner, index);
  if (held !== undefined) return held.wrapper;
  const part = read(owner, cellAt(owner, index), Purpose.Use);
  owner.keepPart(index, Hold.of(part));
  return part;
}
