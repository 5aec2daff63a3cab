// Reading a value takes a hold on each shared object in it. Outside a transaction there is no attempt to
// give those back, and a thread that never yields would never collect them.

import { Hold } from "../lifetime/Hold.js";
import { type TentativeHold, attempt } from "../transaction/attempt.js";
import { Encoder } from "../values/Encoder.js";
import type { Reference } from "../values/references.js";
import type { Taken } from "./transfer.js";

export const takenByAttempt: Taken = () => attempt.extra.taken;

/** For a read whose whole value goes to the caller. The holds are kept, unless it is only being printed. */
export let takenByCaller: Taken = undefined;

/** In a transaction, runs `render` and then drops the holds that its reads took, logged or not. */
export function whilePrinting(render: () => string): string {
  const outer = takenByCaller;
  const { takenCount } = attempt;
  takenByCaller = takenByAttempt;
  try {
    return render();
  } finally {
    takenByCaller = outer;
    attempt.dropTakenSince(takenCount);
  }
}

/** The holds that one read took, of which the caller may get only some. */
export class Borrowing {
  #holds: TentativeHold[] | undefined;
  #wanted: readonly Reference[] = [];

  readonly taken: Taken = takenByCaller ?? (() => (this.#holds ??= []));

  /** Notes which objects the caller will get, if `result` is made from `value` and is returned. */
  plan(value: unknown, result: unknown): void {
    if (this.#holds === undefined && (typeof value !== "object" || Hold.of(value) === undefined)) return;
    if (typeof result !== "object" || takenByCaller !== undefined) return;
    const encoder = Encoder.encode(result, false);
    this.#wanted = [...encoder.children];
    encoder.recycle();
  }

  keepPlanned(): void {
    for (const reference of this.#wanted) (reference as Hold).tentative = false;
  }

  /** Drops what was not kept. */
  end(): void {
    for (const hold of this.#holds ?? []) hold.dropIfTentative();
  }
}
