const { TransactionalRef } = require("worker-stm");

test("a date is stored under fake timers, and after them", () => {
  const ref = new TransactionalRef({ created: new Date(1) });
  jest.useFakeTimers({ now: 2 });
  const faked = new Date();
  expect(ref.update((draft) => void (draft.changed = faked))).toStrictEqual({ created: new Date(1), changed: faked });
  jest.useRealTimers();
  expect(new TransactionalRef(faked).get()).toStrictEqual(new Date(2));
});
