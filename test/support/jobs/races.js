import assert from "node:assert/strict";
import { atomically } from "@worker-stm/core";
import { ascending, randomSource, sum } from "../helpers.js";

/** Stretches a body, so that other threads commit in the middle of it. */
function dawdle(random) {
  for (let spins = random(200); spins > 0; spins--) random(2);
}

export function increment({ array, rounds }) {
  for (let round = 0; round < rounds; round++) {
    atomically(() => {
      array.set(0, array.get(0) + 1);
      array.update(1, (record) => void record.count++);
    });
  }
}

/** Each thread goes off call only if the other cell is on. Returns how often both were seen off. */
export function takeTurnsOffCall({ onCall, id, rounds }) {
  const random = randomSource(id);
  let violations = 0;
  for (let round = 0; round < rounds; round++) {
    const mine = random(2);
    const wentOff = atomically(() => {
      const on = onCall.get(0) + onCall.get(1);
      if (on === 0) violations++;
      dawdle(random);
      return on === 2 && onCall.set(mine, 0) === 1;
    });
    if (wentOff) atomically(() => (onCall.get(1 - mine) === 0 && violations++, onCall.set(mine, 1)));
  }
  return violations;
}

const balanceOf = (value) => (typeof value === "number" ? value : value.balance);

/** Counts in every attempt, rerun or not, the snapshots that do not add up. */
export function transferAndAudit({ accounts, id, rounds, total }) {
  const random = randomSource(id);
  const seen = { attempts: 0, broken: 0 };
  const add = (index, amount) => {
    const balance = balanceOf(accounts.get(index)) + amount;
    accounts.set(index, balance % 3 === 0 ? { balance } : balance);
  };
  for (let round = 0; round < rounds; round++) {
    atomically(() => {
      if (round % 4 === 0) {
        seen.attempts++;
        if (sum(accounts.toArray().map(balanceOf)) !== total) seen.broken++;
      }
      add(random(accounts.length), -1);
      add(random(accounts.length), 1);
    });
  }
  return seen;
}

export function incrementThreeWays({ array, id, rounds }) {
  for (let round = 0; round < rounds; round++) {
    for (const [index, next] of [
      [0, (count) => count + 1],
      [1, ({ count }) => ({ count: count + 1 })],
    ]) {
      const way = (round + id) % 3;
      if (way === 0) atomically(() => array.set(index, next(array.get(index))));
      else if (way === 1) atomically(() => array.commute(index, next));
      else for (let seen; !array.atomicCompareAndSet(index, (seen = array.atomicGet(index)), next(seen)););
    }
  }
}

/** The slot always holds an equal value, though commits keep replacing it. */
export function compareWithSteadyValue({ array, id, rounds }) {
  let failures = 0;
  for (let round = 0; round < rounds; round++) {
    if (id % 2 === 0) atomically(() => (array.set(0, "steady"), array.set(1, round)));
    else if (!array.atomicCompareAndSet(0, "steady", "steady")) failures++;
  }
  return failures;
}

/** Passes tokens through one slot. Returns the one it is left with. */
export function exchangeTokens({ ref, id, rounds }) {
  let token = `token ${id}`;
  for (let round = 0; round < rounds; round++)
    token = round % 2 ? ref.atomicSet(token) : atomically(() => ref.set(token));
  return token;
}

export const idsIn = (array) => ascending(array.toArray().map((item) => item.id ?? item));

export function rotate({ array, id, rounds }) {
  const random = randomSource(id);
  const ids = idsIn(array);
  for (let round = 0; round < rounds; round++) {
    const first = random(array.length - 1);
    const last = first + 1 + random(array.length - 1 - first);
    atomically(() => {
      const item = array.get(round % 2 ? first : last);
      if (round % 2) array.shiftLeft(first + 1, last);
      else array.shiftRight(first, last - 1);
      array.set(round % 2 ? last : first, item);
    });
    if (round % 10 === 0) {
      const copy = array.copyToBiggerArray(array.length);
      assert.deepEqual(idsIn(copy), ids);
      copy.dispose();
    }
  }
}

/** Replaces the object in a cell while others are picking it up. */
export function swapObjects({ ref, id, rounds }) {
  for (let round = 0; round < rounds; round++) {
    const inner = ref.get();
    const [a, b] = inner.toArray();
    assert.equal(a, b);
    const next = inner.copyToBiggerArray(2);
    inner.dispose();
    for (const index of [0, 1]) next.set(index, `${id} ${round}`);
    ref.set(next).dispose();
    next.dispose();
  }
}

/** Spends most of its time committing, until `stop` is set or it is terminated. */
export function churn({ accounts, id, progress, stop, width }) {
  const random = randomSource(id + Atomics.load(progress, id));
  while (Atomics.load(stop, 0) === 0) {
    const start = random(accounts.length);
    atomically(() => {
      for (let offset = 0; offset < width; offset++) {
        const index = (start + offset) % accounts.length;
        const balance = balanceOf(accounts.get(index)) + (offset % 2 ? 1 : -1);
        accounts.set(index, index % 16 === 0 ? { balance } : balance);
      }
    });
    Atomics.add(progress, id, 1);
  }
}

export const totalOf = (accounts) => sum(accounts.toArray().map(balanceOf));
