// Shared objects of every kind, the transactions that change them, and what those must keep true.

import assert from "node:assert/strict";
import { TransactionalMap, TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";
import { ascending, range, sum } from "./helpers.js";

const ACCOUNTS = 64;
const WHEEL = 128;
const SHELVES = 8;
const TOKENS = 24;

/** Text that shows if any of it was overwritten, or is another value's. */
export const parcel = (length) => String.fromCharCode(33 + (length % 90)).repeat(length);

const spoke = (index) => (index % 32 === 0 ? `${index}` : index);

export function createEconomy() {
  const tokens = new TransactionalQueue(TOKENS);
  for (const id of range(TOKENS)) tokens.put({ id });
  return {
    /** Numbers and records that add up to 0. */
    accounts: new TransactionalReferenceArray(ACCOUNTS, 0),
    /** Always some rotation of its first contents. */
    wheel: TransactionalReferenceArray.from(range(WHEEL).map(spoke)),
    /** Parcels, and arrays of parcels. */
    shelves: new TransactionalReferenceArray(SHELVES, ""),
    /** The length of what is on each shelf. */
    stock: new TransactionalReferenceArray(SHELVES, 0),
    /** Each token is in one of these. */
    tokens,
    lent: new TransactionalMap(),
  };
}

const balanceOf = (account) => account.balance ?? account;

/** Moves money among `width` accounts, which is even. */
export function transfer({ accounts }, random, width) {
  const start = random(ACCOUNTS);
  for (let offset = 0; offset < width; offset++) {
    const index = (start + offset) % ACCOUNTS;
    const balance = balanceOf(accounts.get(index)) + (offset % 2 ? 1 : -1);
    accounts.set(index, index % 16 === 0 ? { balance } : balance);
  }
}

/** Writes many cells with little JavaScript, so that much of its time is in the commit. */
export function turnWheel({ wheel }) {
  const first = wheel.get(0);
  wheel.shiftLeft(1, WHEEL - 1);
  wheel.set(WHEEL - 1, first);
}

/** Replaces what is on a shelf. */
export function shelve({ shelves, stock }, random, goods) {
  const index = random(SHELVES);
  shelves.set(index, goods).dispose?.();
  stock.set(index, goods.length);
}

export function shelveArray(economy, random, length) {
  const crate = new TransactionalReferenceArray(length, parcel(length % 50));
  shelve(economy, random, crate);
  crate.dispose();
}

export function moveToken({ tokens, lent }, random) {
  const id = random(TOKENS);
  if (lent.delete(id)) return tokens.put({ id });
  const token = tokens.poll();
  if (token !== undefined) lent.set(token.id, token);
}

/** Throws unless all is in order. It checks in every attempt, so one that is rerun must see no less. */
export function audit({ accounts, wheel, shelves, stock, tokens, lent }) {
  atomically(() => assert.equal(sum(accounts.toArray().map(balanceOf)), 0));
  atomically(() => {
    const spokes = wheel.toArray();
    assert.ok(spokes.every((value, index) => value === spoke((Number(spokes[0]) + index) % WHEEL)));
  });
  for (const index of range(SHELVES)) {
    atomically(() => {
      const goods = shelves.get(index);
      assert.equal(goods.length, stock.get(index));
      if (typeof goods === "string") return assert.ok(goods === parcel(goods.length));
      assert.equal(goods.get(goods.length - 1), parcel(goods.length % 50));
      goods.dispose();
    });
  }
  atomically(() => {
    const ids = ascending([...tokens, ...lent.values()].map(({ id }) => id));
    assert.deepEqual(ids, range(TOKENS));
  });
}
