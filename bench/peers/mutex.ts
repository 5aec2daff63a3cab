// The usual futex lock: CAS, a brief spin, then `Atomics.wait`. It notifies only when contended.

const FREE = 0;
const HELD = 1;
const CONTENDED = 2;
const SPINS = 100;

/** Takes the lock whose state is `words[index]`, which starts as 0. */
export function lock(words: Int32Array, index: number): void {
  if (Atomics.compareExchange(words, index, FREE, HELD) === FREE) return;
  for (let spin = 0; spin < SPINS; spin++) {
    if (Atomics.load(words, index) === FREE && Atomics.compareExchange(words, index, FREE, HELD) === FREE) return;
  }
  while (Atomics.exchange(words, index, CONTENDED) !== FREE) Atomics.wait(words, index, CONTENDED);
}

/** Releases it. */
export function unlock(words: Int32Array, index: number): void {
  if (Atomics.exchange(words, index, FREE) === CONTENDED) Atomics.notify(words, index, 1);
}
