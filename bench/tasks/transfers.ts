// The task of moving one unit between two accounts. Every contender makes the same transfers.

import assert from "node:assert/strict";
import type { Fixture, Report, Seat } from "../harness/contract.js";
import { Random } from "./Random.js";

/** What every account starts with. */
export const OPENING_BALANCE = 1000;

/** The accounts, and how the workers divide them. */
export interface Bank {
  /** A power of two, up to 32,768. */
  accounts: number;
  /** Each worker keeps to its own part. */
  disjoint?: boolean;
}

/** The usual one. */
export const BANK: Bank = { accounts: 1024 };

/** One worker's endless sequence of pairs of different accounts. */
export class Transfers {
  from = 0;
  to = 0;
  private readonly random: Random;
  private readonly first: number;
  private readonly mask: number;

  constructor({ accounts, disjoint }: Bank, { index, workers }: Seat) {
    const size = disjoint ? accounts / workers : accounts;
    this.random = new Random(index);
    this.first = disjoint ? index * size : 0;
    this.mask = size - 1;
  }

  /** Moves on to the next pair. */
  next(): this {
    const bits = this.random.next();
    this.from = this.first + (bits & this.mask);
    this.to = this.from ^ (1 + (((bits >>> 16) * this.mask) >>> 16));
    return this;
  }
}

/** A check that replays the workers' transfers and compares every balance, since doing nothing also keeps the total. */
export function auditor<Result>(
  bank: Bank,
  workers: number,
  balances: (reports: Report<Result>[]) => Iterable<number>,
): (reports: Report<Result>[]) => void {
  const expected = new Float64Array(bank.accounts).fill(OPENING_BALANCE);
  const replays = Array.from({ length: workers }, (_, index) => new Transfers(bank, { index, workers }));
  const replayed = replays.map(() => 0);
  return (reports) => {
    for (const [index, { operations }] of reports.entries()) {
      for (let left = operations - replayed[index]; left > 0; left--) {
        const { from, to } = replays[index].next();
        expected[from] -= 1;
        expected[to] += 1;
      }
      replayed[index] = operations;
    }
    assert.deepEqual([...balances(reports)], [...expected]);
  };
}

/** Opening balances in shared memory. */
export function sharedBalances({ accounts }: Bank): Float64Array<SharedArrayBuffer> {
  return new Float64Array(new SharedArrayBuffer(accounts * 8)).fill(OPENING_BALANCE);
}

/** For a contender whose one worker keeps the balances to itself, and reports them as its result. */
export function unsharedBank(bank: Bank): Fixture<Bank, number[]> {
  return { shared: bank, check: auditor<number[]>(bank, 1, ([{ result }]) => result) };
}
