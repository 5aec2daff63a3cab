// Stores many records whose keys would be trouble in source text, and watches what is compiled.

import { isDeepStrictEqual } from "node:util";
import { TransactionalRef } from "@worker-stm/core";

const counts = { wrong: 0, tries: 0, compiled: 0, leaks: 0 };
globalThis.Function = new Proxy(Function, {
  construct(target, texts) {
    counts.tries++;
    if (texts.join().includes("secret")) counts.leaks++;
    const compiled = new target(...texts);
    counts.compiled++;
    return compiled;
  },
});

const ref = new TransactionalRef(null);
for (let count = 0; count < 5000; count++) {
  const record = { 7: count, '"]; secret(); //': "secret", "`${secret}\n": count / 2, secret: [count] };
  ref.set(record);
  if (!isDeepStrictEqual(ref.get(), record)) counts.wrong++;
}
console.log(JSON.stringify(counts));
