import { once } from "node:events";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { DisposedError, SharedObject, TransactionalRef, attach, registerSharedClass, share } from "@worker-stm/core";
import test from "ava";
import { range, runScript } from "../support/helpers.js";
import { startWorker } from "../support/workers.js";

test("attach gives the same shape and the same wrappers, any number of times", (t) => {
  const [ref, array] = [new TransactionalRef(1), new TransactionalReferenceArray(1)];
  t.is(attach(structuredClone(share(ref))), ref);
  const handle = structuredClone(share({ ref, more: [array, { ref }] }));
  for (const attached of [attach(handle), attach(handle)]) {
    t.deepEqual(Object.keys(attached), ["ref", "more"]);
    t.true(attached.ref === ref && attached.more[0] === array && attached.more[1].ref === ref);
  }
});

test("objects stored in cells cross threads, and outlive the worker that made them", async (t) => {
  const list = [new TransactionalRef(""), new TransactionalRef(null)];
  const outer = new TransactionalRef({ inner: list[0] });
  t.true(await startWorker("sharing.fillNested", { outer, list }).result);
  t.is(list[0].get(), "from the worker");
  t.is(list[1].get().get(), "made by the worker");
});

test("a handle in a worker's last message can be attached on arrival, but not after its exit", async (t) => {
  const { worker, result } = startWorker("sharing.makeAndShare");
  const gift = attach((await once(worker, "message"))[0]);
  await result;
  t.is(gift.get(), "parting gift");
  const late = await startWorker("sharing.makeAndShare").result;
  t.throws(() => attach(late), { instanceOf: DisposedError, message: /must keep running/ });
});

test("a stale handle is an error, even once its memory is another object's", (t) => {
  const gone = new TransactionalRef("gone");
  const handle = share({ gone });
  gone.dispose();
  t.throws(() => attach(handle), { instanceOf: DisposedError, message: /value\.gone no longer exists/ });
  const successors = range(1000).map((index) => new TransactionalRef(index));
  t.throws(() => attach(handle), { instanceOf: DisposedError });
  t.deepEqual(
    successors.map((ref) => ref.get()),
    range(1000),
  );
});

test("share refuses what is not a shared object, and names it", (t) => {
  const cyclic = { ref: new TransactionalRef(0) };
  cyclic.self = cyclic;
  t.throws(() => share(1), { instanceOf: TypeError, message: /^value is 1/ });
  t.throws(() => share({ list: [new Map()] }), { instanceOf: TypeError, message: /^value\.list\[0\] is an object/ });
  t.throws(() => share(cyclic), { instanceOf: TypeError, message: /^value\.self is a cycle/ });
});

test("attach refuses what is not a handle, or is damaged", (t) => {
  const ref = new TransactionalRef("safe");
  const handle = share(ref);
  const altered = (change) => ({ workerStm: { ...handle.workerStm, ...change } });
  for (const notHandle of [undefined, null, 1, "text", {}, ref, structuredClone(ref), { handle }]) {
    t.throws(() => attach(notHandle), { instanceOf: TypeError, message: /takes a handle from share\(\)/ });
  }
  t.throws(() => attach(JSON.parse(JSON.stringify(handle))), {
    instanceOf: TypeError,
    message: /threads of one process/,
  });
  const { address, serial } = handle.workerStm;
  for (const change of [
    { address: -32 },
    { address: 0.5 },
    { address: 2 ** 32 },
    { serial: "1" },
    { entries: [1] },
    { items: [null] },
    { items: [] },
    { address: address + 32 },
    { serial: serial + 1 },
    { className: "TransactionalMap" },
  ]) {
    t.throws(() => attach(altered(change)), { instanceOf: TypeError, message: /damaged/ });
  }
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  t.throws(() => attach(altered({ memory })), { code: "LAYOUT_MISMATCH" });
  t.is(ref.get(), "safe");
});

test("a class must be registered, once, and a thread that lacks it is told so", async (t) => {
  class Local extends SharedObject {
    constructor() {
      super({ length: 1 });
    }
  }
  t.throws(() => new Local(), { instanceOf: TypeError, message: /not registered/ });
  t.throws(() => registerSharedClass("TransactionalRef", Local), { instanceOf: TypeError, message: /clashes/ });
  t.throws(() => registerSharedClass("Plain", class {}), { instanceOf: TypeError, message: /must extend/ });
  registerSharedClass("test.Local", Local);
  await t.throwsAsync(startWorker("sharing.heapBytes", { local: new Local() }).result, {
    any: true,
    message: /not loaded test\.Local/,
  });
});

test("configure sets the size before first use, and workers inherit the heap", async (t) => {
  t.deepEqual(JSON.parse(await runScript("support/scripts/configure.js")), {
    before: { commits: 0, conflicts: 0, heapBytes: 2 ** 30, heapBytesUsed: 0 },
    refused: ["RangeError", "RangeError", "TypeError", "TypeError", "TypeError"],
    inWorker: 2 ** 20,
    again: ["accepted", "ALREADY_CONFIGURED"],
  });
});

test("a thread can use two heaps, but not in one transaction or cell", async (t) => {
  t.deepEqual(JSON.parse(await runScript("support/scripts/two-heaps.js")), {
    apart: [2, "theirs, changed"],
    together: Array(6).fill("HEAP_MISMATCH"),
    afterwards: [2, "theirs, changed"],
  });
});

test("a second copy of the library refuses to work beside the first", async (t) => {
  const second = await import(`${import.meta.resolve("@worker-stm/core")}?copy`);
  const handle = share(new TransactionalRef(0));
  for (const use of [
    () => second.atomically(() => {}),
    () => second.attach(handle),
    () => new second.TransactionalRef(0),
  ]) {
    t.throws(use, { code: "DUPLICATE_LIBRARY" });
  }
});
