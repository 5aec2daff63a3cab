// A limit order book. Each side is a sorted map from a price to its oldest order, and a price's orders form a ring.

import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";
import { sum } from "../harness/statistics.js";
import { Random } from "./Random.js";

const MIDDLE_PRICE = 10_000;
/** Ticks from the middle at which an order may rest. */
const DEPTH = 500;
/** One order in this many is priced to trade at once. */
const TAKERS = 10;
export const MOST_QUANTITY = 15;
/** A trader cancels what is left of an order when it has placed this many more. */
const OPEN_ORDERS = 2048;

/** In place of an order's id. */
export const NONE = -1;

/** A bid's price is negated, so that the best price of either side is its first. */
export interface Order {
  price: number;
  quantity: number;
  next: number;
  previous: number;
}

/** What the book needs of a sorted map. */
export interface Side extends Iterable<readonly [number, number]> {
  first(): readonly [number, number] | undefined;
  get(price: number): number | undefined;
  set(price: number, id: number): unknown;
  delete(price: number): unknown;
}

/** What it needs of a table. */
export interface Orders {
  readonly size: number;
  add(order: Order): number;
  row(id: number): Order;
  has(id: number): boolean;
  delete(id: number): unknown;
}

export interface Book {
  bids: Side;
  asks: Side;
  orders: Orders;
}

const sideOf = (book: Book, price: number): Side => (price < 0 ? book.bids : book.asks);

function unlink(book: Book, id: number, { price, next, previous }: Order): void {
  const side = sideOf(book, price);
  if (next === id) {
    side.delete(price);
  } else {
    book.orders.row(previous).next = next;
    book.orders.row(next).previous = previous;
    if (side.get(price) === id) side.set(price, next);
  }
  book.orders.delete(id);
}

function rest(book: Book, price: number, quantity: number): number {
  const { orders } = book;
  const oldest = sideOf(book, price).get(price);
  if (oldest === undefined) {
    const id = orders.add({ price, quantity, next: NONE, previous: NONE });
    const order = orders.row(id);
    order.next = order.previous = id;
    sideOf(book, price).set(price, id);
    return id;
  }
  const head = orders.row(oldest);
  const { previous } = head;
  const id = orders.add({ price, quantity, next: oldest, previous });
  return (orders.row(previous).next = head.previous = id);
}

/** Trades what it can, by price and then age. Returns the id under which the remainder rests, or NONE. */
export function place(book: Book, price: number, quantity: number): number {
  for (let left = quantity; left > 0;) {
    const best = sideOf(book, -price).first();
    if (best === undefined || best[0] + price > 0) return rest(book, price, left);
    const maker = book.orders.row(best[1]);
    left -= maker.quantity;
    if (left < 0) maker.quantity = -left;
    else unlink(book, best[1], maker);
  }
  return NONE;
}

/** Returns the quantity that was left, with the sign of the price. */
export function cancel(book: Book, id: number): number {
  if (!book.orders.has(id)) return 0;
  const order = book.orders.row(id);
  const left = Math.sign(order.price) * order.quantity;
  unlink(book, id, order);
  return left;
}

/** Makes one worker's requests. A request is known by a slot, which comes back with its answer. */
export class Trader {
  /** The quantity that it has offered less that which it has bid for, not counting what it cancelled. */
  position = 0;
  private readonly random: Random;
  private readonly open = new Float64Array(OPEN_ORDERS).fill(NONE);
  private slot = 0;

  constructor(index: number) {
    this.random = new Random(index);
  }

  /** The order to cancel next, or NONE if the next request is a new order. */
  takeOldest(): number {
    const id = this.open[this.slot];
    this.open[this.slot] = NONE;
    return id;
  }

  nextOrder(): { slot: number; price: number; quantity: number } {
    const { random, slot } = this;
    const sign = random.below(2) === 0 ? -1 : 1;
    const offset = random.below(TAKERS) === 0 ? -DEPTH : 1 + random.below(DEPTH);
    const quantity = 1 + random.below(MOST_QUANTITY);
    this.slot = (slot + 1) % OPEN_ORDERS;
    this.position += sign * quantity;
    return { slot, price: sign * MIDDLE_PRICE + offset, quantity };
  }

  placed(slot: number, id: number): void {
    this.open[slot] = id;
  }

  cancelled(left: number): void {
    this.position -= left;
  }
}

/** The book must not be crossed, its rings must be whole, and as much must have been bought as sold. */
export function checkBook(book: Book, reports: Report<number>[]): void {
  const { bids, asks, orders } = book;
  assert.ok(bids.first()![0] + asks.first()![0] > 0);
  let [count, position] = [0, 0];
  for (const [price, oldest] of [...bids, ...asks]) {
    let id = oldest;
    do {
      const order = orders.row(id);
      assert.ok(order.price === price && order.quantity > 0 && orders.row(order.next).previous === id);
      position += Math.sign(price) * order.quantity;
      count++;
      id = order.next;
    } while (id !== oldest);
  }
  assert.deepEqual([count, position], [orders.size, sum(reports.map(({ result }) => result))]);
}
