// Ways to schedule a scenario. A schedule is the choices that differ from the default, which is to let a
// thread run until it ends or sleeps and then to take the lowest. It is written like "41:1 87:x 88:0".

import { randomSource } from "../support/helpers.js";
import { KILL } from "./Machine.js";
import { Runner } from "./Runner.js";
import { Violation } from "./Violation.js";

const format = (choices) => choices.map(({ time, choice }) => `${time}:${choice === KILL ? "x" : choice}`).join(" ");

const parse = (text) =>
  Array.from(text.matchAll(/(\d+):(\w+)/g), ([, time, choice]) => ({
    time: Number(time),
    choice: choice === "x" ? KILL : Number(choice),
  }));

/** Follows `choices`, and lists each further choice that the bounds leave room for. */
class Systematic {
  alternatives = [];
  #followed = 0;

  constructor(machine, choices, preemptions, deaths) {
    Object.assign(this, { machine, choices, preemptions, deaths });
  }

  #planned(time) {
    return this.choices[this.#followed].time === time ? this.choices[this.#followed++].choice : undefined;
  }

  #offer(time, choice, preempted, died) {
    this.alternatives.push({ time, choice, preemptions: this.preemptions - preempted, deaths: this.deaths - died });
  }

  pick(time, runnable) {
    if (this.#followed < this.choices.length) return this.#planned(time) ?? runnable[0];
    for (const choice of runnable.slice(1)) this.#offer(time, choice, 0, 0);
    return runnable[0];
  }

  /** Dying before a read is the same, to every other thread, as dying before the next write. */
  interrupt(time, thread, contended, writes) {
    if (this.#followed < this.choices.length) return this.#planned(time);
    if (writes && this.deaths > 0) this.#offer(time, KILL, 0, 1);
    if (contended && this.preemptions > 0) {
      for (const choice of this.machine.runnable(thread)) this.#offer(time, choice, 1, 0);
    }
    return undefined;
  }
}

/** Each run draws its own rates, so that some switch at nearly every step and some leave a thread for long. */
class Random {
  choices = [];

  constructor(machine, seed) {
    const random = randomSource(seed);
    Object.assign(this, { machine, random, stint: 2 << random(7), lifetime: 100 << random(8), switches: 60 });
  }

  #choose(time, choices) {
    this.choices.push({ time, choice: choices[this.random(choices.length)] });
    return this.choices.at(-1).choice;
  }

  pick(time, runnable) {
    return this.#choose(time, runnable);
  }

  interrupt(time, thread, contended, writes) {
    if (writes && this.random(this.lifetime) === 0) return this.#choose(time, [KILL]);
    if (this.switches === 0 || this.random(contended ? this.stint : this.stint * 16) !== 0) return undefined;
    this.switches--;
    const runnable = this.machine.runnable(thread);
    return runnable.length === 0 ? undefined : this.#choose(time, runnable);
  }
}

function runChecked(runner, chooser, tally) {
  try {
    runner.run(chooser);
  } catch (error) {
    if (error instanceof Violation) {
      error.schedule = format(chooser.choices);
      error.message += `\nReplay: npm run verify -- replay "${runner.scenario.name}" "${error.schedule}"`;
    }
    throw error;
  }
  tally.schedules++;
  if (runner.machine.deaths > 0) tally.withDeaths++;
  if (runner.leaked) tally.leaky++;
}

export const emptyTally = () => ({ schedules: 0, withDeaths: 0, leaky: 0 });

function exploreFrom(runner, choices, { preemptions, deaths }, tally) {
  const chooser = new Systematic(runner.machine, choices, preemptions, deaths);
  runChecked(runner, chooser, tally);
  for (const alternative of chooser.alternatives) exploreFrom(runner, [...choices, alternative], alternative, tally);
  return tally;
}

/**
 * Runs every schedule within the bounds, the simplest first. Which words are contended is learnt along the
 * way, so the search is repeated until a whole pass learns nothing. The tally is of that pass.
 */
export function explore(build, scenario, { preemptions, deaths }) {
  const runner = new Runner(build, scenario);
  for (let bound = 0; ; bound = Math.min(bound + 1, preemptions)) {
    const { discoveries } = runner.machine;
    const tally = exploreFrom(runner, [], { preemptions: bound, deaths }, emptyTally());
    if (bound === preemptions && runner.machine.discoveries === discoveries) return tally;
  }
}

export function sample(build, scenario, seed, count, tally = emptyTally()) {
  const runner = new Runner(build, scenario);
  for (let run = 0; run < count; run++) runChecked(runner, new Random(runner.machine, seed * count + run), tally);
  return tally;
}

/** Runs one schedule, and gives its steps and what it violated, if anything. */
export function replay(build, scenario, schedule) {
  const runner = new Runner(build, scenario);
  const steps = (runner.machine.trace = []);
  try {
    runChecked(runner, new Systematic(runner.machine, parse(schedule), 0, 0), emptyTally());
    return { steps };
  } catch (violation) {
    if (!(violation instanceof Violation)) throw violation;
    return { steps, violation };
  }
}
