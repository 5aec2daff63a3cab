import { Piscina } from "piscina";
import { TransactionalReferenceArray, atomicallyAsync, check, share } from "worker-stm";
import { type Hall, PARTY_SIZE, ROWS, ROW_LENGTH, type Request } from "./hall.js";

const [EARLY_PARTIES, PARTIES] = [24, 32];

const hall: Hall = {
  seats: new TransactionalReferenceArray<number>(ROWS * ROW_LENGTH),
  stuck: new TransactionalReferenceArray(PARTIES, false),
};

// Each worker attaches the hall once, as does each that replaces an aborted one. Tasks carry only plain data.
const filename = new URL("./clerk.js", import.meta.url).href;
const pool = new Piscina<Request, number | undefined>({
  filename,
  workerData: share(hall),
  minThreads: 3,
  maxThreads: 3,
});

async function book(party: number): Promise<number | undefined | "aborted"> {
  const hangs = party < EARLY_PARTIES && party % 6 === 0;
  const controller = new AbortController();
  // Piscina aborts a running task by terminating its worker. A lock would stay held for ever.
  if (hangs) void atomicallyAsync(() => check(hall.stuck.get(party))).then(() => controller.abort());
  try {
    return await pool.run({ party, hangs }, { signal: controller.signal });
  } catch (error) {
    if (controller.signal.aborted) return "aborted";
    throw error;
  }
}

const parties = Array.from({ length: PARTIES }, (_, party) => party);
const outcomes = await Promise.all(parties.slice(0, EARLY_PARTIES).map(book));
outcomes.push(...(await Promise.all(parties.slice(EARLY_PARTIES).map(book))));
await pool.destroy();

const seats = hall.seats.toArray();
for (let row = 0; row < ROWS; row++) {
  const names = seats.slice(row * ROW_LENGTH, (row + 1) * ROW_LENGTH).map((party) => `${party ?? "."}`.padStart(3));
  console.log(names.join(""));
}

const count = <T>(values: T[], value: T): number => values.filter((other) => other === value).length;
const wrong = outcomes.filter((first, party) => {
  if (typeof first !== "number") return seats.includes(party);
  return count(seats.slice(first, first + PARTY_SIZE), party) !== PARTY_SIZE || count(seats, party) !== PARTY_SIZE;
});
console.log(`\n${count(outcomes, "aborted")} aborted mid-transaction, ${count(outcomes, undefined)} turned away`);
console.log(`${count(seats, null)} seats unsold, ${wrong.length} parties seated wrongly`);
if (wrong.length > 0) process.exitCode = 1;
