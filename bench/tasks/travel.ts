// A travel agency over four maps, in the manner of STAMP's vacation: cars, flights, rooms and customers.

import assert from "node:assert/strict";
import type { Runner } from "../harness/contract.js";
import { sum } from "../harness/statistics.js";
import { Random } from "./Random.js";

const KINDS = 3;
/** Offers of each kind, and customers. */
const IDS = 4096;
/** Offers that one booking compares, or that one revision changes. */
const QUERIES = 4;
const OPENING_SEATS = 5;

/** A car, flight or room. */
export interface Offer {
  price: number;
  seats: number;
  booked: number;
}

/** Names an offer. */
export interface Item {
  kind: number;
  id: number;
}

/** What a `Map` and a `TransactionalMap` have in common. */
export interface Table<V> extends Iterable<[number, V]> {
  get(key: number): V | undefined;
  set(key: number, value: V): unknown;
  delete(key: number): unknown;
}

/** A table of offers for each kind, and each customer's bookings. */
export interface Agency {
  offers: Table<Offer>[];
  customers: Table<Item[]>;
}

/** The entries of each table of offers, before any booking. */
export function openingOffers(): [number, Offer][][] {
  const offer = (id: number): Offer => ({ price: 50 + (id % 450), seats: OPENING_SEATS, booked: 0 });
  return Array.from({ length: KINDS }, () => Array.from({ length: IDS }, (_, id) => [id, offer(id)]));
}

function changeBooked({ offers }: Agency, { kind, id }: Item, change: number): void {
  const offer = offers[kind].get(id)!;
  offers[kind].set(id, { ...offer, booked: offer.booked + change });
}

/** Books the cheapest free offer of each kind among the items, and returns how many that was. */
function book(agency: Agency, customer: number, items: Item[]): number {
  const cheapest: ({ item: Item; price: number } | undefined)[] = Array(KINDS);
  for (const item of items) {
    const { price, seats, booked } = agency.offers[item.kind].get(item.id)!;
    if (booked < seats && price < (cheapest[item.kind]?.price ?? Infinity)) cheapest[item.kind] = { item, price };
  }
  const chosen = cheapest.filter((choice) => choice !== undefined).map(({ item }) => item);
  for (const item of chosen) changeBooked(agency, item, 1);
  if (chosen.length > 0) agency.customers.set(customer, [...(agency.customers.get(customer) ?? []), ...chosen]);
  return chosen.length;
}

/** Removes the customer, and returns how many bookings that freed. */
function cancel(agency: Agency, customer: number): number {
  const items = agency.customers.get(customer) ?? [];
  for (const item of items) changeBooked(agency, item, -1);
  agency.customers.delete(customer);
  return items.length;
}

function revise({ offers }: Agency, items: Item[], price: number, seats: number): void {
  for (const { kind, id } of items) {
    const { booked } = offers[kind].get(id)!;
    offers[kind].set(id, { price, seats: Math.max(seats, booked), booked });
  }
}

/** Of ten transactions, eight book, one cancels and one revises offers. It reports its bookings less cancellations. */
export function clerk(agency: Agency, index: number, transact: <T>(body: () => T) => T): Required<Runner<number>> {
  const random = new Random(index);
  let bookings = 0;

  function serve(): void {
    const [choice, customer] = [random.below(10), random.below(IDS)];
    const items: Item[] = [];
    while (items.length < QUERIES) items.push({ kind: random.below(KINDS), id: random.below(IDS) });
    if (choice < 8) {
      bookings += transact(() => book(agency, customer, items));
    } else if (choice === 8) {
      bookings -= transact(() => cancel(agency, customer));
    } else {
      const [price, seats] = [50 + random.below(450), 1 + random.below(2 * OPENING_SEATS)];
      transact(() => revise(agency, items, price, seats));
    }
  }

  return {
    run(count) {
      for (let done = 0; done < count; done++) serve();
    },
    result: () => bookings,
  };
}

/** Offers, customers and clerks must agree on what is booked, and nothing may be overbooked. */
export function checkAgency({ offers, customers }: Agency, bookingsByClerk: number[]): void {
  const items = [...customers].flatMap(([, bookings]) => bookings);
  assert.ok(items.length > 0);
  assert.equal(items.length, sum(bookingsByClerk));
  const held = offers.map(() => new Int32Array(IDS));
  for (const { kind, id } of items) held[kind][id]++;
  for (const [kind, table] of offers.entries()) {
    const entries = [...table];
    assert.equal(entries.length, IDS);
    for (const [id, { seats, booked }] of entries) assert.ok(booked === held[kind][id] && booked <= seats);
  }
}
