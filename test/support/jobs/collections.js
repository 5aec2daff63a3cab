import assert from "node:assert/strict";
import { atomically, check } from "@worker-stm/core";
import { ascending, pause, randomSource, range } from "../helpers.js";
import { serveStep } from "../steps.js";

/** Makes one write each time the test asks. */
export function interfere({ list, map, steps }) {
  const writes = [() => list.set(1, 1), () => list.push(1), () => map.set("hot", 1)];
  writes.forEach((write, step) => serveStep(steps, step, write));
}

/** Workers 0 to 3 produce. The others consume, and return what they took, in order. */
export function produceOrConsume({ queue, id, each }) {
  if (id < 4) return range(each).forEach((sequence) => queue.put({ producer: id, sequence }));
  return range(each).map(() => queue.take());
}

/** Workers 0 and 1 move items, and the others count attempts that saw one in both places or neither. */
export function moveOrAudit({ queue, map, id, rounds, items }) {
  const random = randomSource(id);
  let broken = 0;
  for (let round = 0; round < rounds; round++) {
    const key = random(items);
    atomically(() => {
      if (id > 1) {
        const seen = ascending([...queue.toArray().map((item) => item.key), ...map.keys()]);
        if (seen.join() !== range(items).join()) broken++;
      } else if (map.has(key)) {
        queue.put(map.get(key));
        map.delete(key);
      } else {
        const item = queue.take();
        map.set(item.key, item);
      }
    });
  }
  return broken;
}

/** Adds and removes keys in pairs, in waves that make the tables grow and shrink. */
export function insertAndDeletePairs({ map, id, waves, size }) {
  for (let wave = 0; wave < waves; wave++) {
    for (const key of range(size)) atomically(() => map.set(`${id} ${key}`, key).set([id, key], -key));
    for (const key of range(size)) atomically(() => check(map.delete(`${id} ${key}`) && map.delete([id, key])));
  }
}

export function pushAndRead({ list, id, rounds }) {
  for (let sequence = 0; sequence < rounds; sequence++) {
    assert.deepEqual(list.get(list.push({ id, sequence }) - 1), { id, sequence });
  }
}

/** Works on its own keys only. Returns how often its bodies were rerun. */
export function writeOwnKeys({ map, id, rounds }) {
  let attempts = 0;
  for (let round = 0; round < rounds; round++) atomically(() => (attempts++, map.set(`${id} ${round}`, round)));
  return attempts - rounds;
}

/** Worker 0 produces and worker 1 consumes, far from empty or full. Returns its reruns. */
export function offerOrPoll({ queue, id, rounds }) {
  let attempts = 0;
  for (let round = 0; round < rounds; round++)
    atomically(() => (attempts++, id === 0 ? queue.put(round) : queue.take()));
  return attempts - rounds;
}

/** Workers 0 and 1 each count in a key of their own, and return how often they read a wrong count. The others churn. */
export function countOrChurn({ map, id, rounds }) {
  let wrong = 0;
  for (let round = 1; round <= rounds; round++) {
    if (id < 2) {
      if (map.get(`count ${id}`) !== (round === 1 ? undefined : round - 1)) wrong++;
      map.set(`count ${id}`, round);
    } else if (Math.ceil(round / 500) % 2 === 1) {
      map.set(`${id} ${round % 500}`, round);
    } else if (!map.delete(`${id} ${round % 500}`)) {
      wrong++;
    }
  }
  return wrong;
}

/** Counts in two keys, and keeps `mirror` equal to one of them. Returns how often a recipe saw the two differ. */
export function updateAlone({ map, mirror, id, rounds }) {
  let torn = 0;
  for (let round = 0; round < rounds; round++) {
    map.update("count", (count) => count + 1);
    map.update("mirrored", (count) => {
      if (mirror.set(count + 1) !== count) torn++;
      return count + 1;
    });
    // So that the keys move, and their tables are replaced.
    if (Math.floor(round / 200) % 2 === 0) map.set(`${id} ${round % 200}`, 0);
    else map.delete(`${id} ${round % 200}`);
  }
  return torn;
}

/** Sets the key after the other thread has had time to go to sleep on it. */
export function setLater({ map }) {
  pause(50);
  map.set("key", 5);
}
