// Writing an edited copy of a value that was just read, which reuses the parts that they share.

import assert from "node:assert/strict";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { arbitraryRecord, arbitraryValue } from "../support/arbitrary-values.js";
import { range, runScriptWith } from "../support/helpers.js";
import { checkProperty, effort, seed } from "../support/properties.js";
import { spell } from "../support/value-model.js";
import { startWorker } from "../support/workers.js";

const objects = range(2).map((index) => new TransactionalRef(index));
const isPlain = (value) => Object(value) === value && [Object.prototype, null].includes(Object.getPrototypeOf(value));
const isContainer = (value) => Array.isArray(value) || isPlain(value);

/** A copy with one change at the end of `path`, and every other part shared. */
function edited(value, { path, kind, part }) {
  if (!isContainer(value)) return part;
  const entries = Object.entries(value);
  const at = (path[0] ?? 0) % (entries.length || 1);
  if (entries.length > 0 && path.length > 1)
    entries[at][1] = edited(entries[at][1], { path: path.slice(1), kind, part });
  else if (kind === "remove") entries.splice(at, 1);
  else if (kind === "reverse") entries.reverse();
  else entries.splice(at, 0, [`key ${entries.length}`, kind === "repeat" ? entries[at]?.[1] : part]);
  if (Array.isArray(value)) return entries.map(([, item]) => item);
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(value));
}

const data = fc.oneof(arbitraryRecord, fc.array(arbitraryRecord, { maxLength: 12 }), fc.jsonValue({ maxDepth: 3 }));
const edit = fc.record({
  path: fc.array(fc.nat(20), { maxLength: 4 }),
  kind: fc.constantFrom("insert", "remove", "reverse", "repeat"),
  part: fc.oneof({ weight: 4, arbitrary: data }, arbitraryValue(objects)),
});
const session = fc.tuple(fc.array(data, { maxLength: 4 }), fc.array(edit, { minLength: 1, maxLength: 6 }));

test("an edited copy comes back exactly, and nothing done to it or to its parts afterwards shows", (t) => {
  using ref = new TransactionalRef(null);
  const property = fc.property(session, ([first, edits]) => {
    ref.set({ first });
    for (const step of edits) {
      const next = edited(ref.get(), step);
      const expected = spell(next, objects);
      ref.set(next);
      if (!objects.includes(step.part) && isPlain(step.part)) assert.ok(!Object.isFrozen(step.part));
      const containers = containersIn(ref.get());
      assert.equal(new Set(containers).size, containers.length, "an object came back twice");
      [next, ref.get()].forEach((value) => scribble(value));
      assert.equal(spell(ref.get(), objects), expected);
    }
  });
  checkProperty(t, 1000, property);
});

const containersIn = (value) => (isContainer(value) ? [value, ...Object.values(value).flatMap(containersIn)] : []);

/** The arbitraries share their constants between runs, so this leaves all but containers alone. */
function scribble(value) {
  if (!isContainer(value)) return;
  Object.values(value).forEach(scribble);
  Reflect.set(value, Array.isArray(value) ? value.length : "graffiti", 7);
}

test("what the writer reads back is what another thread decodes", async (t) => {
  t.log(`seed ${seed}`);
  const sessions = fc.sample(session, { seed, numRuns: 1500 * effort });
  using array = new TransactionalReferenceArray(sessions.length);
  const readBack = sessions.map(([first, edits], index) => {
    array.set(index, { first });
    for (const step of edits) array.set(index, edited(array.get(index), step));
    return spell(array.get(index), objects);
  });
  t.deepEqual(await startWorker("values.spellAll", { array, objects }).result, readBack);
});

test("the parts that an edit leaves alone are not decoded again", (t) => {
  const users = range(2000).map((id) => ({ id, tags: ["a"] }));
  using ref = new TransactionalRef({ users, byName: Object.fromEntries(range(50).map((id) => [`n${id}`, { id }])) });
  const before = ref.get();
  ref.update((draft) => {
    draft.users.splice(3, 2);
    draft.users.unshift({ id: -1, tags: [] });
    draft.users[100].id = 0;
    draft.byName.n7.id = 0;
  });
  const after = ref.get();
  t.is(after.users.at(-1), before.users.at(-1));
  t.is(after.users[100].tags, before.users[101].tags);
  t.is(after.byName.n8, before.byName.n8);
  t.true(
    [after, after.users, after.users[0], after.users[0].tags, after.byName, after.byName.n7].every(Object.isFrozen),
  );
});

test("an object that an edit repeats comes back as two, as it does from decoding", (t) => {
  const edits = [
    ([first, second]) => [first, second, second],
    ([first]) => [{ ...first }, first],
    ([first]) => [first, { ...first }],
  ];
  using array = new TransactionalReferenceArray(2);
  for (const edit of edits) {
    array.set(0, [{ tags: [] }, { tags: [] }]);
    array.set(0, edit(array.get(0)));
    const containers = containersIn(array.get(0));
    t.is(new Set(containers).size, containers.length);
  }
  array.update(0, (draft) => void draft.push(draft[1]));
  t.not(array.get(0)[1], array.get(0)[2]);
  array.set(1, array.get(0));
  t.not(array.get(1), array.get(0));
});

test("a new part among shared ones is checked as ever, even if it is frozen and looks the same", (t) => {
  using ref = new TransactionalRef({ list: range(2000).map((id) => ({ id })) });
  const lookalikes = {
    "[Symbol(extra)] is a property with a symbol": { id: 1, [Symbol("extra")]: 0 },
    ".extra is a non-enumerable": Object.defineProperty({ id: 1 }, "extra", { value: 0 }),
    ".extra is an extra property": Object.assign([], { extra: 0 }),
  };
  for (const [reason, lookalike] of Object.entries(lookalikes)) {
    const list = ref.get().list.with(1, Object.freeze(lookalike));
    t.true(t.throws(() => ref.set({ list })).message.startsWith(`value.list[1]${reason}`));
  }
  const { list } = ref.get();
  t.throws(() => ref.set({ list: Object.assign([...list], { extra: 0 }) }), { message: /list.extra is an extra/ });
});

test("a value or a key that was cut from a long string does not keep that alive", async (t) => {
  t.true(Number(await runScriptWith(["--expose-gc"], "support/scripts/cut-strings.js")) < 20);
});
