// What a benchmark is made of. Files in `comparisons` list the rows, and name their contenders.

import type { MessagePort } from "node:worker_threads";

/** One row of the results: our rate over a peer's. */
export interface Comparison {
  /** What the command line's filters match. */
  id: string;
  title: string;
  /** The least ratio that we aim for. */
  target?: number;
  /** Options for Node, which both sides then run under. */
  flags?: string[];
  ours: Side;
  peer: Side & { name: string };
}

/** A contender and its threads. It is named, not imported, so that no worker loads the other side's code. */
export interface Side {
  /** A module under `bench` and its export, as in `workloads/transfers#transfers`. */
  contender: string;
  workers: number;
  /** Passed to `prepare`. */
  options?: unknown;
}

/** One way to do a task. `Shared` reaches the workers as `workerData` does. */
export interface Contender<Shared, Options = undefined, Result = undefined> {
  /** The workers are stages of one pipeline: each gets the same count, and an operation is counted once. */
  pipeline?: boolean;
  /** Makes the data, on the main thread. */
  prepare(options: Options, workers: number): Fixture<Shared, Result>;
  /** Runs once in each worker, untimed. */
  join(shared: Shared, seat: Seat): Runner<Result>;
}

/** A contender's data, as the main thread has it. */
export interface Fixture<Shared, Result> {
  shared: Shared;
  /** One for each worker, which finds it in its seat. */
  ports?: MessagePort[];
  /** Throws unless the state is right. Runs after every round, with a report from each worker. */
  check(reports: Report<Result>[]): void;
}

/** A worker's place in its team. */
export interface Seat {
  index: number;
  workers: number;
  port?: MessagePort;
}

/** A contender, as one worker has it. */
export interface Runner<Result> {
  /** The timed part. It holds the loop, so that the harness makes no call for each operation. */
  run(count: number): void | Promise<void>;
  /** What `check` needs to know. Runs after every round, untimed. */
  result?(): Result;
}

/** What one worker has done in all rounds so far. */
export interface Report<Result = undefined> {
  operations: number;
  result: Result;
}

/** Figures that have no peer, such as memory. */
export interface Cost {
  /** What the command line's filters match. */
  id: string;
  /** Options for Node. */
  flags?: string[];
  measure(): Figure[] | Promise<Figure[]>;
}

/** Repeated measurements of one quantity. */
export interface Figure {
  title: string;
  unit: string;
  samples: number[];
  /** We aim to stay below it. */
  limit?: number;
}
