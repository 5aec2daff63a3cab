// Happens-before, by vector clocks. A schedule shows one order of events, and the memory model promises that
// weaker hardware shows no other, apart from what racing reads see. Only glimpses may race, and a helper's
// must not once it has vouched for them.

import { ATOMIC_READ, ATOMIC_WRITE, PLAIN_READ, PLAIN_WRITE, UPDATE } from "./instrument.js";
import { Violation } from "./Violation.js";

const KINDS = 4;
/** A stamp is `time * SITES + site`, so stamps compare as times do. */
const SITES = 4096;
/** For each kind of access, a bit for each kind that it must be ordered with. */
const MUST_FOLLOW = [
  [PLAIN_WRITE, ATOMIC_WRITE],
  [PLAIN_READ, PLAIN_WRITE, ATOMIC_READ, ATOMIC_WRITE],
  [PLAIN_WRITE],
  [PLAIN_READ, PLAIN_WRITE],
].map((kinds) => kinds.reduce((mask, kind) => mask | (1 << kind), 0));

export class RaceDetector {
  #time = 0;

  constructor(bytes, threads, sites) {
    this.threads = threads;
    this.sites = sites;
    /** For each thread, the latest stamp of every thread that happens before its next access. */
    this.clocks = new Float64Array(threads * threads);
    /** For each word, the clock of the atomic write that it holds. */
    this.published = new Float64Array((bytes / 4) * threads);
    /** For each word and thread, the stamp of its latest access of each kind. */
    this.latest = new Float64Array((bytes / 4) * threads * KINDS);
  }

  /** Orders all that has happened before all that will, so nothing needs clearing between runs. */
  reset() {
    this.clocks.fill(++this.#time * SITES);
  }

  /** For what is ordered outside the heap, such as a death and the `exit` event that reports it. */
  order(earlier, later) {
    this.#acquire(later, this.clocks, earlier * this.threads);
  }

  /** A glimpse is an atomic load, so it follows the atomic write that it reads, if it reads one. */
  glimpse(thread, address) {
    this.#acquire(thread, this.published, (address >> 2) * this.threads);
  }

  #acquire(thread, from, at) {
    const { clocks, threads } = this;
    for (let other = 0; other < threads; other++) {
      if (from[at + other] > clocks[thread * threads + other]) clocks[thread * threads + other] = from[at + other];
    }
  }

  access(thread, site, kind, address, bytes) {
    const { clocks, latest, published, threads } = this;
    const clock = thread * threads;
    const stamp = (clocks[clock + thread] = ++this.#time * SITES + site);
    const first = address >> 2;
    // Words narrower than the detector's own give no ordering, which can only add races.
    if (bytes >= 4 && (kind === ATOMIC_READ || kind === UPDATE)) this.#acquire(thread, published, first * threads);
    const recorded = kind === UPDATE ? ATOMIC_WRITE : kind;

    for (let word = first; word << 2 < address + bytes; word++) {
      for (let other = 0; other < threads; other++) {
        const at = (word * threads + other) * KINDS;
        for (let earlier = 0; earlier < KINDS; earlier++) {
          if (latest[at + earlier] > clocks[clock + other] && MUST_FOLLOW[recorded] & (1 << earlier)) {
            const places = [latest[at + earlier] % SITES, site].map((index) => this.sites[index].place);
            throw new Violation("data race", `at address ${word << 2}, between ${places.join(" and ")}`);
          }
        }
        if (recorded === ATOMIC_WRITE) published[word * threads + other] = clocks[clock + other];
        else if (recorded === PLAIN_WRITE) published[word * threads + other] = 0;
      }
      latest[(word * threads + thread) * KINDS + recorded] = stamp;
    }
  }
}
