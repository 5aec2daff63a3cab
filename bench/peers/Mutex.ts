const FREE = 0;
const HELD = 1;
const CONTENDED = 2;
const SPINS = 100;

/** The usual futex lock: CAS, a brief spin, then `Atomics.wait`. It notifies only when contended. */
export class Mutex {
  readonly #state: Int32Array;

  constructor(buffer: SharedArrayBuffer) {
    this.#state = new Int32Array(buffer, 0, 1);
  }

  lock(): void {
    const state = this.#state;
    if (Atomics.compareExchange(state, 0, FREE, HELD) === FREE) return;
    for (let spin = 0; spin < SPINS; spin++) {
      if (Atomics.load(state, 0) === FREE && Atomics.compareExchange(state, 0, FREE, HELD) === FREE) return;
    }
    while (Atomics.exchange(state, 0, CONTENDED) !== FREE) Atomics.wait(state, 0, CONTENDED);
  }

  unlock(): void {
    if (Atomics.exchange(this.#state, 0, FREE) === CONTENDED) Atomics.notify(this.#state, 0, 1);
  }
}
