import { cannotBlock, selfConflict } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { ReadSet } from "../waiting/ReadSet.js";
import { NestedTimeouts } from "./NestedTimeouts.js";
import { LosingStreak, checkDeadline, giveWay } from "./contention.js";
import { Setback, runAttempt } from "./run.js";

const MOST_SELF_CONFLICTS = 10_000;

/** Wait until a cell in `readSet` changes, if there is one, but no later than `until`. */
export interface Wait {
  readonly readSet: ReadSet | null;
  readonly until: number;
}

function* asWaits(pauses: Iterable<number>): Generator<Wait, void, void> {
  for (const pause of pauses) yield { readSet: null, until: performance.now() + pause };
}

/**
 * Makes attempts until one commits. It yields whenever it must wait, so that the blocking and the
 * asynchronous caller share one policy. An error thrown into it is the transaction's final outcome.
 */
export function* rerun<T>(body: () => T, first: Setback, deadline: number, mayWait: boolean): Generator<Wait, T, void> {
  let nested: NestedTimeouts | undefined;
  let streak: LosingStreak | undefined;
  let selfConflicts = 0;
  let result: T | Setback = first;
  while (result instanceof Setback) {
    const setback: Setback = result;
    const { lostIn, readSet, mustGiveWay, extras, progress } = setback;
    let snapshotOf: Heap | undefined;
    let until = deadline;
    if (readSet !== null) {
      if (extras?.timedWaits.length) until = Math.min(until, (nested ??= new NestedTimeouts()).end(extras.timedWaits));
      else nested = undefined;
    }
    try {
      // First, so that callers with no time to wait still end a dead holder's lease between them.
      if (lostIn !== null && mustGiveWay)
        yield* asWaits(giveWay(lostIn, mayWait, until, (streak ??= new LosingStreak(mayWait)).patience));
      checkDeadline(until);
      selfConflicts = extras?.selfInflicted ? selfConflicts + 1 : 0;
      if (selfConflicts === MOST_SELF_CONFLICTS) throw selfConflict(selfConflicts);
      if (readSet !== null) {
        if (!mayWait) throw cannotBlock();
        streak = undefined;
        yield { readSet, until };
        checkDeadline(until);
      } else if (lostIn !== null && selfConflicts === 0) {
        streak ??= new LosingStreak(mayWait);
        if (streak.countLoss(progress)) snapshotOf = lostIn;
        else yield* asWaits(streak.recover(lostIn, until));
      }
    } catch (error) {
      extras?.rollBack();
      throw error;
    }
    result = runAttempt(body, setback, snapshotOf);
  }
  return result;
}
