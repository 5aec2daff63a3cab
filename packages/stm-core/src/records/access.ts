// Reading and writing one field. As in `Cells`, a number is tried first, and the rest is kept out of line.

import { CELL_BYTES, WRONG_TAG } from "../../kernel/abi.js";
import type { Cells } from "../cells/Cells.js";
import { EncodedValue, needsEncoding } from "../cells/EncodedValue.js";
import { Purpose } from "../cells/found.js";
import { checkFound, found } from "../cells/logged.js";
import { assignedOutside } from "../errors.js";
import type { Hold } from "../lifetime/Hold.js";
import { attempt, readyKernel } from "../transaction/attempt.js";
import { atomically, outOfLine } from "../transaction/inlining.js";

/** `asked` says that the kernel has read the cell, and found no number. */
const readAny = outOfLine((cells: Cells, index: number, asked: boolean): unknown =>
  asked ? found(cells.hold, Purpose.Use) : cells.get(index),
);

const writeAny = outOfLine((cells: Cells, index: number, value: unknown, name: string, asked: boolean): void => {
  if (asked) checkFound(cells.hold);
  cells.hold.assertUsable();
  if (!attempt.running) throw assignedOutside(name);
  cells.put(index, value);
});

/** For a record that is a whole object. */
export function readField(cells: Cells, index: number): unknown {
  const { hold } = cells;
  const asked = attempt.state === hold.readyState && index < hold.reach;
  const number = asked ? readyKernel.read(hold.start + index * CELL_BYTES) : NaN;
  return number === number ? number : readAny[0].call(null, cells, index, asked);
}

export function writeField(cells: Cells, index: number, value: unknown, name: string): void {
  const { hold } = cells;
  const asked = typeof value === "number" && attempt.state === hold.readyState && index < hold.reach;
  const number = asked ? readyKernel.swapNumber(hold.start + index * CELL_BYTES, value) : NaN;
  if (number !== number) writeAny[0].call(null, cells, index, value, name, asked);
}

// The rest is for a record whose fields follow cell `tag`, for as long as that holds `id`. Each access also reads the
// tag, so it conflicts with the record's removal and with no other field.

/** The object that some records were last found in. */
export class Home {
  /** Its hold, which may have ended since. */
  hold: Hold | undefined = undefined;
  #cells: Cells | undefined;

  constructor(private readonly locate: (id: number) => Cells) {}

  /** In a transaction, the cells that have the record now. */
  cellsWith(tag: number, id: number): Cells {
    if (this.#cells?.isHeld && this.#cells.matches(tag, (value) => value === id)) return this.#cells;
    const cells = this.locate(id);
    if (!cells.matches(tag, (value) => value === id))
      throw new TypeError("locate must give the record's cells, or throw");
    this.hold = cells.hold;
    return (this.#cells = cells);
  }
}

const readAnyTagged = outOfLine((home: Home, tag: number, id: number, index: number, asked: boolean): unknown => {
  const hold = home.hold as Hold;
  if (asked && hold.kernel.foundKind() !== WRONG_TAG) return found(hold, Purpose.Use);
  const read = (): unknown => home.cellsWith(tag, id).get(index);
  return attempt.running ? read() : atomically(read);
});

const writeAnyTagged = outOfLine(
  (home: Home, tag: number, id: number, index: number, value: unknown, name: string, asked: boolean): void => {
    if (asked) checkFound(home.hold as Hold);
    if (!attempt.running) throw assignedOutside(name);
    // A getter in the value may delete the record.
    const encoded = !EncodedValue.is(value) && needsEncoding(value) ? new EncodedValue(value) : value;
    home.cellsWith(tag, id).put(index, encoded);
  },
);

/** `index` is the field's cell. */
export function readTagged(home: Home, tag: number, id: number, index: number): unknown {
  const { hold } = home;
  const asked = hold !== undefined && attempt.state === hold.readyState && index < hold.reach;
  const number = asked ? readyKernel.readTagged(hold.start, tag, id, index) : NaN;
  return number === number ? number : readAnyTagged[0].call(null, home, tag, id, index, asked);
}

export function writeTagged(home: Home, tag: number, id: number, index: number, value: unknown, name: string): void {
  const { hold } = home;
  const asked =
    typeof value === "number" && hold !== undefined && attempt.state === hold.readyState && index < hold.reach;
  const number = asked ? readyKernel.swapTagged(hold.start, tag, id, index, value) : NaN;
  if (number !== number) writeAnyTagged[0].call(null, home, tag, id, index, value, name, asked);
}
