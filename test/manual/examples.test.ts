import test from "ava";
import { runScript } from "../support/helpers.js";

const runExample = (name) => runScript(`../examples/dist/${name}/main.js`);

test("the bank keeps its total and fills its ledger", async (t) => {
  const output = await runExample("bank");
  t.regex(output, /64 in the ledger/);
  t.regex(output, /^[1-9][\d,]* transfers a second/m);
  t.regex(output, /Audited total: 100000, wrong in 0 of/);
});

test("the pipeline does every job, counts each once and shuts down, though its workers are terminated", async (t) => {
  t.regex(
    await runExample("pipeline"),
    /^78498 primes below 1000000, from 1000 jobs\n[1-9] workers terminated, \d jobs/,
  );
});

test("the table of powers is right as it grows", async (t) => {
  t.regex(await runExample("powers"), /80000 correct lookups/);
});

test("aborting bookings mid-transaction double-books no seat, and blocks none", async (t) => {
  t.regex(
    await runExample("booking"),
    /4 aborted mid-transaction, 4 turned away\n0 seats unsold, 0 parties seated wrongly$/,
  );
});

test("the cache keeps to its bound and its rate, and gives no wrong answer", async (t) => {
  t.regex(await runExample("cache"), /^[1-9]\d* hits, .*\n10000 of 10000 entries, 0 misplaced, 0 wrong answers$/);
});
