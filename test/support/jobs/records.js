import { TransactionalStruct, atomically, attach, check, registerSharedClass } from "@worker-stm/core";
import "../accounts.js";
import { outcome, randomSource, range } from "../helpers.js";

const recordIn = ({ struct, table, row }) => struct ?? table.row(row);

export function withdraw({ account, amount }) {
  account.withdraw(amount);
  return [account.constructor.name, account.toJSON()];
}

export function score({ game }) {
  atomically(() => {
    if (++game.score === 10) game.phase = "over";
  });
  return game.player.name;
}

/** Registers a class of its own under the name that the test used, and tries the test's object. */
export function defineAgain({ name, defaults, stranger, box }) {
  registerSharedClass(name, class extends TransactionalStruct(defaults) {});
  return [outcome(() => attach(stranger)), outcome(() => box.get()), outcome(() => box.set(0))];
}

/** Returns how often its body ran. */
export function editOwnField({ id, rounds, ...objects }) {
  let attempts = 0;
  for (let round = 0; round < rounds; round++) {
    atomically(() => {
      attempts++;
      const record = recordIn(objects);
      record[`count${id}`] += 1;
      record[`text${id}`] = `round ${round}`;
    });
  }
  return attempts;
}

export function editWhenAsked({ steps, ...objects }) {
  while (Atomics.load(steps, 0) === 0);
  editOwnField({ ...objects, rounds: 1 });
  Atomics.store(steps, 0, 2);
}

export function awaitWanted({ attempts, ...objects }) {
  return outcome(() => atomically(() => (Atomics.add(attempts, 0, 1), check(recordIn(objects).wanted))));
}

/** Returns its ids, and how often its body ran. */
export function addRows({ table, id, rounds }) {
  let attempts = 0;
  const ids = range(rounds).map(() => atomically(() => (attempts++, table.add({ by: id }))));
  return { ids, attempts };
}

/**
 * Splits rows and merges them for ever, so that the amounts keep their total. Each id goes in `given` once its
 * transaction has committed. `progress[0]` is where, and `progress[1]` counts transactions.
 */
export function splitAndMerge({ table, known, given, progress, seed }) {
  const random = randomSource(seed);
  for (;;) {
    const [first, second] = [random(known.length), random(known.length)];
    const added = atomically(() => {
      const [from, to] = [known.get(first), known.get(second)];
      if (first === second || from === null) return null;
      if (to === null) {
        const amount = Math.floor(table.row(from).amount / 2);
        table.row(from).amount -= amount;
        known.set(second, table.add({ amount, note: `split from ${from}` }));
        return known.get(second);
      }
      if (random(4) > 0) return null;
      table.row(to).amount += table.row(from).amount;
      table.delete(known.set(first, null));
      return null;
    });
    if (added !== null) given[Atomics.add(progress, 0, 1)] = added;
    Atomics.add(progress, 1, 1);
  }
}

/** Worker 0 adds rows and the other deletes them. */
export function addOrDelete({ table, ids, id, rounds }) {
  for (let round = 0; round < rounds; round += 100) {
    if (id === 0) ids.put(range(100).map((count) => table.add({ count })));
    else for (const row of ids.take()) if (!table.delete(row)) throw new Error(`Row ${row} was not there`);
  }
}

/** Builds rings of rows, each row also linked to the first of the ring before. */
export function buildRings({ table, rings, length }) {
  let previous = null;
  for (let ring = 0; ring < rings; ring++) {
    previous = atomically(() => {
      const ids = range(length).map((index) => table.add({ name: `ring ${ring}, row ${index}`, other: previous }));
      ids.forEach((id, index) => (table.row(id).next = ids[(index + 1) % length]));
      return ids[0];
    });
  }
}

export function clearAndAdd({ table }) {
  table.clear();
  return table.add({ balance: 7 });
}
