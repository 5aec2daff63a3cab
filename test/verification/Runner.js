// Runs one scenario under any number of schedules, and applies every check to each.

import { Client } from "./Client.js";
import { Machine } from "./Machine.js";
import { Violation } from "./Violation.js";
import { findAnomaly } from "./history.js";
import { layout } from "./layout.js";

/**
 * The scenario's threads come first. Then comes the reaper, which cleans up after each death while the
 * survivors run, and then the observer, which sets the heap up and inspects it at the end.
 */
export class Runner {
  /** Of the latest run. */
  leaked = false;
  #initial;
  #roots;
  #firstObject;

  constructor(build, scenario) {
    const { cells, threads, pages = 8, newcomers = 0, empty } = scenario;
    this.scenario = scenario;
    const machine = (this.machine = new Machine(build, pages * layout.PAGE_BYTES, threads.length + 2));
    const clients = machine.threads.map((thread) => new Client(machine, thread));
    const alone = (client, program) => machine.runAlone(client.thread, program);
    const observer = clients.at(-1);
    alone(observer, observer.call("format", pages * layout.PAGE_BYTES, 1));
    alone(observer, observer.join());
    observer.begin();
    observer.root = alone(observer, observer.create(cells, empty));
    this.#initial = new Map(observer.current.accesses.map(({ cell, value }) => [cell, value]));
    for (const [name, value] of Object.entries(scenario.facts ?? {})) this.#initial.set(name, value);
    this.#firstObject = observer.holds[1];
    alone(observer, observer.dropHoldsAbove(1));
    for (const client of clients.slice(0, -1).toSpliced(threads.length - newcomers, newcomers)) {
      alone(client, this.#arrive(client, observer.root));
    }
    this.#roots = clients.map(({ root }) => root);
    machine.save();
  }

  *#arrive(client, root) {
    yield* client.join();
    client.root = Object.assign(yield* client.attach(root), root);
  }

  *#work(client, operations) {
    if (client.root === null) {
      if (this.scenario.arrival) yield* this.scenario.arrival(client);
      yield* this.#arrive(client, this.#roots.at(-1));
    }
    for (const operation of operations) yield* operation(client);
  }

  *#reapTheDead(reaper, workers) {
    const unreaped = new Set(workers.map(({ thread }) => thread));
    const nextDead = () => [...unreaped].find(({ dead }) => dead);
    for (;;) {
      const dead = nextDead();
      if (dead === undefined) {
        yield* reaper.thread.sleepUntil(() => this.machine.deaths > workers.length - unreaped.size);
      } else {
        unreaped.delete(dead);
        this.machine.races.order(dead.number, reaper.thread.number);
        yield* reaper.call("reap", dead.number + 1);
      }
    }
  }

  /** Only a committer's death may leave a thread asleep on a cell that has changed. Its recheck covers that. */
  #settleSleepers(workers, chooser) {
    const { machine } = this;
    const hasChanged = ([cell, stamp]) => machine.heap.isClaimed(cell) || machine.heap.stampOf(cell) !== stamp;
    const isMissed = ({ thread, watched }) => thread.sleepsOn !== 0 && watched.some(hasChanged);
    for (let missed; (missed = workers.find(isMissed));) {
      if (machine.deaths === 0) throw new Violation("lost wake-up", `thread ${missed.thread.number} sleeps on`);
      missed.thread.sleepsOn = 0;
      machine.run(chooser);
    }
  }

  *#inspect(observer) {
    const { cells } = this.scenario;
    const readAll = function* (client) {
      for (let index = 0; index < cells.length; index++) {
        const value = yield* client.get(index);
        if (value?.cell) yield* client.get(value.cell(0));
      }
    };
    // Reaping must make no difference to what is read, so it is done before in some runs and after in the rest.
    if (this.machine.time % 2 === 0) yield* observer.atomically(readAll);
    for (const { number } of this.machine.threads.slice(0, -1)) yield* observer.call("reap", number + 1);
    yield* observer.atomically(readAll);
    yield* observer.dropHoldsAbove(0);
    return [yield* observer.call("bytesUsed"), yield* observer.call("bytesInPages")];
  }

  /** Throws a `Violation` if the run breaks a guarantee. */
  run(chooser) {
    const { machine } = this;
    machine.restore();
    const clients = machine.threads.map((thread, number) => {
      const root = this.#roots[number];
      return Object.assign(new Client(machine, thread), {
        root,
        holds: root ? [root] : [],
        firstObject: this.#firstObject,
      });
    });
    const workers = clients.slice(0, -2);
    const [reaper, observer] = clients.slice(-2);
    workers.forEach((client, number) => (client.thread.program = this.#work(client, this.scenario.threads[number])));
    reaper.thread.program = this.#reapTheDead(reaper, workers);
    reaper.thread.program.next();

    try {
      machine.run(chooser);
      this.#settleSleepers(workers, chooser);
      for (const client of workers) if (client.current) client.end(client.thread.diedAt);
      const [bytesUsed, bytesInPages] = machine.runAlone(observer.thread, this.#inspect(observer));
      const anomaly = findAnomaly(
        this.#initial,
        clients.map(({ attempts }) => attempts),
      );
      if (anomaly) throw new Violation("history", anomaly);
      const unlisted = machine.threads.filter(({ dead }) => dead).map((thread) => thread.unlisted);
      this.leaked = machine.heap.audit(bytesUsed, bytesInPages, machine.deaths, unlisted);
    } catch (error) {
      throw error instanceof WebAssembly.RuntimeError ? new Violation("trap", error.message) : error;
    }
  }
}
