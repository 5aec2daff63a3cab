const LEAST_BUCKETS = 64;

/** Something in a {@link SerialTable}, which it links through `nextInBucket`. */
export interface Chained<Self> {
  readonly serial: number;
  nextInBucket: Self | undefined;
}

interface Move<Item> {
  readonly items: readonly Item[];
  readonly length: number;
}

/** Items by their serial. A `Map` rehashes itself again and again when its keys come and go, as holds do. */
export class SerialTable<Item extends Chained<Item>> {
  #buckets = new Array<Item | undefined>(LEAST_BUCKETS).fill(undefined);
  #size = 0;
  /** A resize that a stack overflow or a vm timeout has cut short, and that the next call does again. */
  #moving: Move<Item> | undefined;

  get(serial: number): Item | undefined {
    if (this.#moving !== undefined) this.#relink(this.#moving);
    let item = this.#buckets[bucketOf(serial, this.#buckets)];
    while (item !== undefined && item.serial !== serial) item = item.nextInBucket;
    return item;
  }

  /** For a serial that is not in the table. */
  add(item: Item): void {
    if (this.#moving !== undefined) this.#relink(this.#moving);
    const { length } = this.#buckets;
    if (this.#size >= length) this.#resize(length * 2);
    else if (this.#size < length / 16 && length > LEAST_BUCKETS) this.#resize(length / 2);
    const bucket = bucketOf(item.serial, this.#buckets);
    item.nextInBucket = this.#buckets[bucket];
    this.#buckets[bucket] = item;
    this.#size++;
  }

  /** For an item that is in the table. */
  delete(item: Item): void {
    if (this.#moving !== undefined) this.#relink(this.#moving);
    const bucket = bucketOf(item.serial, this.#buckets);
    let before = this.#buckets[bucket];
    if (before === item) this.#buckets[bucket] = item.nextInBucket;
    while (before !== undefined && before.nextInBucket !== item) before = before.nextInBucket;
    if (before !== undefined) before.nextInBucket = item.nextInBucket;
    item.nextInBucket = undefined;
    this.#size--;
  }

  #resize(length: number): void {
    const items: Item[] = [];
    for (let item of this.#buckets) for (; item !== undefined; item = item.nextInBucket) items.push(item);
    this.#moving = { items, length };
    this.#relink(this.#moving);
  }

  #relink({ items, length }: Move<Item>): void {
    const buckets = new Array<Item | undefined>(length).fill(undefined);
    for (const item of items) {
      const bucket = bucketOf(item.serial, buckets);
      item.nextInBucket = buckets[bucket];
      buckets[bucket] = item;
    }
    this.#buckets = buckets;
    this.#moving = undefined;
  }
}

/** The number of buckets is a power of two. */
function bucketOf(serial: number, buckets: readonly unknown[]): number {
  return Math.imul(serial, 0x9e3779b1) >>> (Math.clz32(buckets.length) + 1);
}
