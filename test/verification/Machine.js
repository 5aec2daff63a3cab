// Runs simulated threads on one small heap, one access at a time, in the order that a schedule says.

import { HeapInspector } from "./HeapInspector.js";
import { RaceDetector } from "./RaceDetector.js";
import { Violation } from "./Violation.js";
import { ATOMIC_READ, ATOMIC_WRITE, GLIMPSE, NOTIFY, PLAIN_READ, PLAIN_WRITE, UPDATE } from "./instrument.js";
import { layout } from "./layout.js";

/** The choice to stop the running thread for good. Any other choice is the number of the thread to run. */
export const KILL = -1;

const GLOBALS_BYTES = 512;
const STACK_BYTES = 8192;
/** Far more than any scenario needs, spinning included. */
const MOST_ACCESSES = 3_000_000;
const LONGEST_TRACE = 10_000;

const isRead = (kind) => kind === PLAIN_READ || kind === ATOMIC_READ || kind === GLIMPSE;

/** One instance of the kernel, and the program that it is running. */
class Thread {
  /** A generator that yields whenever it is suspended, or null. */
  program = null;
  /** While set, the thread is asleep until it gives true. */
  awaited = null;
  dead = false;
  suspended = false;
  /** The time of its first atomic access since this was last cleared. */
  firstAtomic = 0;
  /** The address that it sleeps on, until that is notified. */
  sleepsOn = 0;
  /** Where it has published the claim that it is helping, or 0, and what it has glimpsed for that. */
  helping = 0;
  glimpses = [];
  /** The site and address of its latest access, if that was a read in the same call and no other thread ran since. */
  lastRead = 0;
  /** The block whose count it has taken to zero, until it has listed that as dying. */
  unlisted = 0;

  constructor(number, kernel, globals, stack) {
    Object.assign(this, { number, kernel, globals, stack });
  }

  /** Calls a kernel export, and yields each time that the scheduler interrupts it. */
  *call(name, a, b, c, d, e, f, g, h) {
    const { kernel } = this;
    for (;;) {
      this.lastRead = 0;
      const result = kernel[name](a, b, c, d, e, f, g, h);
      if (!this.suspended) return result;
      kernel.asyncify_stop_unwind();
      yield;
      kernel.asyncify_start_rewind(this.stack);
    }
  }

  *sleepUntil(awaited) {
    this.awaited = awaited;
    yield;
    this.awaited = null;
  }
}

export class Machine {
  /** Counts accesses and choices, so it is both the clock of a history and the position in a schedule. */
  time = 0;
  deaths = 0;
  /** Set to a list to have each step described in it. */
  trace = null;
  /** Rises whenever a word proves to be contended in a new way. */
  discoveries = 0;

  /** What threads have told each other outside the heap, by name. */
  signals = new Map();

  #chooser = null;
  #running = null;
  #next = null;
  #image;

  constructor({ module, sites }, heapBytes, threadCount) {
    const end = Math.ceil((heapBytes + heapBytes / layout.HEAP_BYTES_PER_TABLE_BYTE) / 8) * 8;
    const stacks = end + threadCount * GLOBALS_BYTES;
    const pages = Math.ceil((stacks + threadCount * STACK_BYTES) / 65536);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.sites = sites;
    this.words = new Int32Array(memory.buffer);
    this.state = new Int32Array(memory.buffer, 0, stacks / 4);
    this.heap = new HeapInspector(memory.buffer, heapBytes);
    this.races = new RaceDetector(end, threadCount, sites);
    /** For each word, a bit for each thread that has read it atomically, written it atomically or stored to it. */
    [this.readers, this.updaters, this.storers] = [1, 2, 3].map(() => new Uint8Array(end / 4));
    const scheduler = {
      before: (site, address) => this.#before(site, address),
      after: (site, kind, address, bytes) => this.#after(site, kind, address, bytes),
    };
    this.threads = Array.from({ length: threadCount }, (_, number) => {
      const { exports } = new WebAssembly.Instance(module, { env: { memory }, scheduler });
      return new Thread(number, exports, end + number * GLOBALS_BYTES, stacks + number * STACK_BYTES);
    });
  }

  save() {
    for (const { kernel, globals } of this.threads) kernel.saveGlobals(globals);
    this.#image = this.state.slice();
  }

  restore() {
    this.state.set(this.#image);
    for (const thread of this.threads) {
      thread.kernel.restoreGlobals(thread.globals);
      thread.program = thread.awaited = null;
      thread.dead = thread.suspended = false;
      thread.diedAt = undefined;
      thread.sleepsOn = thread.unlisted = thread.helping = thread.glimpses.length = 0;
    }
    this.signals.clear();
    this.races.reset();
    this.time = this.deaths = 0;
  }

  /** Runs a program to its end, after all that went before and with no other thread running. */
  runAlone(thread, program) {
    this.#chooser = null;
    this.#running = thread;
    return program.next().value;
  }

  /** Runs the threads' programs until each has ended, died or fallen asleep for good. */
  run(chooser) {
    this.#chooser = chooser;
    this.#next = null;
    for (let thread; (thread = this.#next ?? this.#pick()) !== undefined;) {
      this.#running = thread;
      this.#next = null;
      if (thread.program.next().done || thread.dead) thread.program = null;
    }
  }

  /** The numbers of the threads that could run in place of `current`. */
  runnable(current) {
    const ready = (thread) => thread !== current && thread.program !== null && (thread.awaited?.() ?? true);
    return this.threads.filter(ready).map(({ number }) => number);
  }

  #pick() {
    const runnable = this.runnable(null);
    return runnable.length === 0 ? undefined : this.threads[this.#chooser.pick(++this.time, runnable)];
  }

  /**
   * Whether another thread's access could fail to commute with this one. Two plain accesses do not count:
   * if they conflict and are not ordered, the race detector reports them in any schedule.
   */
  #isContended(thread, kind, address) {
    if (kind === PLAIN_READ) return false;
    const word = address >> 2;
    let rivals = this.updaters[word];
    if (!isRead(kind)) rivals |= this.readers[word];
    if (kind !== PLAIN_WRITE) rivals |= this.storers[word];
    return (rivals & ~(1 << thread.number)) !== 0;
  }

  #before(site, address) {
    const thread = this.#running;
    if (thread.suspended) {
      thread.suspended = false;
      return thread.kernel.asyncify_stop_rewind();
    }
    if (++this.time > MOST_ACCESSES)
      throw new Violation("no progress", `thread ${thread.number} is at ${this.sites[site].place}`);
    if (this.#chooser === null) return;
    const { kind } = this.sites[site];
    // A spin's later turns, with no other thread run in between, offer nothing that its first did not.
    const spinning = thread.lastRead === site * 2 ** 32 + address;
    const contended = !spinning && this.#isContended(thread, kind, address);
    const choice = this.#chooser.interrupt(this.time, thread, contended, !isRead(kind));
    if (choice === undefined) return;

    if (choice === KILL) {
      thread.dead = true;
      thread.diedAt = this.time;
      this.deaths++;
    } else {
      this.#next = this.threads[choice];
    }
    this.trace?.push(`${this.time}: thread ${thread.number} ${choice === KILL ? "dies" : "is preempted"}`);
    thread.suspended = true;
    this.words[thread.stack >> 2] = thread.stack + 8;
    this.words[(thread.stack >> 2) + 1] = thread.stack + STACK_BYTES;
    thread.kernel.asyncify_start_unwind(thread.stack);
  }

  #after(site, kind, address, bytes) {
    const thread = this.#running;
    const read = isRead(kind) ? site * 2 ** 32 + address : 0;
    if (read !== 0 && read === thread.lastRead) return;
    thread.lastRead = read;
    if (kind >= ATOMIC_READ && thread.firstAtomic === 0) thread.firstAtomic = this.time;
    if (kind !== GLIMPSE && bytes > 0 && !this.heap.isAllocated(address)) {
      throw new Violation("use after free", `address ${address} at ${this.sites[site].place}`);
    }
    if (this.#chooser === null) return;
    if (kind >= ATOMIC_READ && this.trace?.length < LONGEST_TRACE)
      this.trace.push(this.#describe(thread, site, address, bytes));
    if (kind === NOTIFY) {
      for (const sleeper of this.threads) if (sleeper.sleepsOn === address) sleeper.sleepsOn = 0;
      return;
    }
    this.#checkOrdering(thread, site, kind, address, bytes);
    if (kind === UPDATE) thread.unlisted ||= this.heap.blockEndedAt(address);
    else if (kind === PLAIN_WRITE && address % layout.RECORD_BYTES === layout.RECORD_DYING) thread.unlisted = 0;
    if (kind === PLAIN_READ) return;
    const users = kind === PLAIN_WRITE ? this.storers : isRead(kind) ? this.readers : this.updaters;
    for (let word = address >> 2; word << 2 < address + bytes; word++) {
      if (users[word] & (1 << thread.number)) continue;
      users[word] |= 1 << thread.number;
      if (this.#isContended(thread, kind, word << 2)) this.discoveries++;
    }
  }

  /** A helper that finds its claim still in the cell relies on what it glimpsed since it last looked. */
  #checkOrdering(thread, site, kind, address, bytes) {
    const { words } = this;
    if (kind === GLIMPSE) {
      if (thread.helping !== 0) thread.glimpses.push([site, ATOMIC_READ, address, bytes]);
      else this.races.glimpse(thread.number, address);
      return;
    }
    if (kind === ATOMIC_WRITE && bytes === 8 && address % layout.RECORD_BYTES === layout.RECORD_HELPING) {
      thread.helping = words[(address >> 2) + 1] === 0 ? 0 : address;
    }
    if (kind >= ATOMIC_READ && thread.glimpses.length > 0) {
      const isClaim = [0, 1].every((half) => words[(address >> 2) + half] === words[(thread.helping >> 2) + half]);
      for (const glimpse of thread.glimpses.splice(0)) if (isClaim) this.races.access(thread.number, ...glimpse);
    }
    this.races.access(thread.number, site, kind, address, bytes);
  }

  #describe(thread, site, address, bytes) {
    const { operation, place } = this.sites[site];
    const value = Buffer.from(this.words.buffer.slice(address, address + bytes))
      .reverse()
      .toString("hex");
    return `${this.time}: thread ${thread.number} ${operation} [${address}] is now ${value}, at ${place}`;
  }
}
