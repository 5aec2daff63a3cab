// The task of an event simulation: take the earliest event, and schedule it again a random time later.

import assert from "node:assert/strict";
import type { Report, Runner } from "../harness/contract.js";
import { Random } from "./Random.js";

const WAITING = 10_000;
const LONGEST_DELAY = 1_000_000;

/** What both sides offer. */
export interface Agenda {
  readonly size: number;
  put(event: number, time: number): void;
  poll(): number | undefined;
}

/** What a run has seen. */
export interface Tally {
  /** Events that came no earlier than the one before. */
  inOrder: number;
  waiting: number;
}

/** Fills the agenda. An event is a number, which indexes the time that it is due. */
export function simulation(agenda: Agenda): Runner<Tally> {
  const random = new Random(0);
  const times = Float64Array.from({ length: WAITING }, () => random.below(LONGEST_DELAY));
  times.forEach((time, event) => agenda.put(event, time));
  let [now, inOrder] = [0, 0];
  return {
    run(count) {
      for (let done = 0; done < count; done++) {
        const event = agenda.poll() as number;
        if (times[event] >= now) inOrder++;
        now = times[event];
        agenda.put(event, (times[event] = now + random.below(LONGEST_DELAY)));
      }
    },
    result: () => ({ inOrder, waiting: agenda.size }),
  };
}

export function checkOrder([{ operations, result }]: Report<Tally>[]): void {
  assert.deepEqual(result, { inOrder: operations, waiting: WAITING });
}
