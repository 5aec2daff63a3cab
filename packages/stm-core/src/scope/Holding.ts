// The thread's holds, oldest first. A scope's holds are those taken since it began, so passing them to the scope
// around it, or to the thread, takes no work.

// A hold's terms say which endings of a scope end it too.

/** Made by a transaction: it ends if that work is undone, for any reason. */
export const MADE = 1;
/** Only a transaction's reads have asked for it: it ends if that work is thrown away to be done again. */
export const READ = 2;
/** Only lent to a callback: it ends when that returns. */
export const BORROWED = 4;
/** It ends with the `scoped` call that took it. */
export const SCOPED = 8;
/** Disposed by the running transaction: if that work throws and also took the hold, there is none to go back to. */
export const DISPOSING = 16;
/** Thrown away, and left only for rollback hooks to use. */
export const SPARED = 32;
/** Disposed by work that was thrown away, and usable again only for the sake of the rerun. */
export const REVIVED = 64;

// The terms on which a read asks for the objects that it finds.
export const FOR_CALLER = SCOPED;
export const FOR_TRANSACTION = SCOPED | READ;
export const FOR_CALLBACK = SCOPED | READ | BORROWED;

let newest: Holding | undefined;
let taken = 0;

/** A hold, as a scope sees it. */
export abstract class Holding {
  terms: number;
  #sequence = 0;
  #older: Holding | undefined;
  #newer: Holding | undefined;

  constructor(terms: number) {
    this.terms = terms;
  }

  /** A mark for `since`. */
  static get mark(): number {
    return taken;
  }

  /** The holds taken since `mark`, newest first. */
  static since(mark: number): Holding[] {
    const holdings: Holding[] = [];
    for (let next = newest; next !== undefined && next.#sequence >= mark; next = next.#older) holdings.push(next);
    return holdings;
  }

  static anySince(mark: number): boolean {
    return newest !== undefined && newest.#sequence >= mark;
  }

  /** The newest hold that passes the test. */
  static find(test: (holding: Holding) => boolean): Holding | undefined {
    let next = newest;
    while (next !== undefined && !test(next)) next = next.#older;
    return next;
  }

  /** Gives it up for good. */
  abstract drop(): void;

  /** The same, for one that the program has seen and may be waiting on. */
  abstract end(): void;

  /** Notes that it was asked for again. It then ends only where both requests would let it. */
  renew(terms: number): void {
    this.terms &= terms | MADE | DISPOSING;
  }

  /** Makes it count as taken now. */
  retake(): void {
    this.unlist();
    this.list();
  }

  /** Call it once the hold is whole, as a vm timeout can cut a constructor short. */
  protected list(): void {
    this.#sequence = taken++;
    this.#older = newest;
    if (newest !== undefined) newest.#newer = this;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- It is the head of a linked list.
    newest = this;
  }

  protected unlist(): void {
    if (this.#older !== undefined) this.#older.#newer = this.#newer;
    if (this.#newer !== undefined) this.#newer.#older = this.#older;
    if (newest === this) newest = this.#older;
    this.#older = this.#newer = undefined;
  }
}
