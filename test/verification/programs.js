// Scenarios too large to explore, drawn from a seed.

import { randomSource, range } from "../support/helpers.js";
import * as step from "./operations.js";

export function randomScenario(seed) {
  const random = randomSource(seed);
  const oneOf = (...makers) => makers[random(makers.length)]();
  const some = (most, make) => range(1 + random(most)).map(make);
  const length = [3, 4, 12, 70][random(4)];
  // Most steps meet in the first cells, so that they conflict however long the array is.
  const cell = () => random(random(4) === 0 ? length : 3);
  const blob = () => "abcdef"[random(6)] + ["", "", "", "100", "8000", "20000"][random(6)];
  const plain = () =>
    oneOf(
      () => random(3),
      () => random(3),
      () => null,
      blob,
    );
  const value = () =>
    oneOf(
      plain,
      plain,
      plain,
      () => step.object(plain()),
      () => step.boxedObject(plain()),
    );
  const write = () =>
    oneOf(
      () => step.set(cell(), value()),
      () => step.add(cell(), 1),
      () => step.shift(cell(), cell()),
    );
  const inner = () => {
    const written = plain();
    return step.inside(cell(), (target) => step.set(target, written));
  };
  const access = () =>
    oneOf(
      write,
      write,
      inner,
      () => step.get(cell(), cell()),
      () => step.get(...range(length)),
      () => step.snapshot(length),
      () => step.copy(random(2), random(2), 2),
      () =>
        oneOf(
          () => step.kept(...some(2, write)),
          () => step.undone(write(), step.kept(write())),
        ),
    );
  const reading = () =>
    oneOf(
      () => step.get(cell(), cell()),
      () => step.snapshot(length),
      () => step.inside(cell(), step.get),
    );
  const operation = () =>
    oneOf(
      () => step.transaction(...some(3, access)),
      () => step.transaction(...some(3, access), ...(random(3) === 0 ? [step.commute(cell())] : [])),
      () => (random(3) === 0 ? step.withPriority(...some(3, access)) : step.atomicGet(cell())),
      () => (random(3) === 0 ? step.transaction(step.awaitAny(cell()), write()) : step.atomicSet(cell(), plain())),
      () => step.inSnapshot(...some(3, random(3) === 0 ? access : reading)),
      () => step.compareAndSet(cell(), random(3), plain()),
    );
  return {
    name: `random ${seed}`,
    empty: random(2) === 0 ? null : "z",
    cells: range(length).map((index) => (index < 3 ? value() : 0)),
    threads: range(3 + random(3)).map(() => some(4, operation)),
    newcomers: random(2),
    pages: 48,
  };
}
