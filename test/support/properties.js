import fc from "fast-check";

export const seed = Number(process.env.SEED ?? 20261221);
export const effort = Number(process.env.EFFORT ?? 1);

/** Checks a property. SEED replays or varies the run, and EFFORT multiplies its length. */
export function checkProperty(t, runs, property) {
  t.log(`seed ${seed}`);
  t.notThrows(() => fc.assert(property, { seed, numRuns: runs * effort }));
}

/** A few values of each representation, so that equal ones meet often. */
export const smallValue = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  fc.constantFrom(null, undefined, true, NaN, -0, 0.5, "a", "b", 7n),
  fc.integer({ min: 0, max: 2 }).map((id) => ({ id, tags: ["x"] })),
);

/** Programs of `operation`s, some inside transactions that nest and that commit or roll back. */
export function programs(operation) {
  const { step } = fc.letrec((tie) => ({
    step: fc.oneof(
      { maxDepth: 3 },
      { weight: 4, arbitrary: operation },
      fc.record({ steps: fc.array(tie("step"), { maxLength: 8 }), commits: fc.boolean() }),
    ),
  }));
  return fc.array(step, { maxLength: 40, size: "max" });
}

/** An operation of a program: its name, and an arbitrary for each argument. */
export const op = (name, ...parameters) => fc.tuple(fc.constant(name), ...parameters);

/** Any of several operations that take the same arguments, with spaces between their names. */
export const named = (names, ...parameters) => fc.tuple(fc.constantFrom(...names.split(" ")), ...parameters);

export const often = (arbitrary) => ({ weight: 8, arbitrary });
