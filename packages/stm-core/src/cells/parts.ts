import type { Hold } from "../lifetime/Hold.js";
import { FOR_TRANSACTION } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { readyCell } from "../transaction/inlining.js";
import { cellAt } from "./addresses.js";
import { joins } from "./logged.js";

/** In a transaction, the part that the thread holds for this cell, if the cell still refers to it. */
export function heldPart(owner: Hold, index: number): Hold | undefined {
  let cell = readyCell(owner, index);
  if (cell === 0 && !joins(owner, (cell = cellAt(owner, index)), 1)) return undefined;
  const part = owner.knownPart(index);
  if (part === undefined || part.disposed) return undefined;
  const answer = owner.kernel.refersTo(cell, part.address);
  if (answer !== 1) return answer === 0 ? undefined : attempt.fail(owner.kernel.foundKind());
  part.renew(FOR_TRANSACTION);
  return part;
}
