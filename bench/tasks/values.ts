// The task of keeping values in numbered places, and getting them back.

import type { Runner } from "../harness/contract.js";

/** Every value says which place it is for. */
export interface Value {
  place: number;
}

/** Text as a parser or a socket gives it, and not the rope that joining makes. */
export const flat = (text: string): string => Buffer.from(text).toString();

const CITIES = ["Oslo", "Lima", "Nairobi", "Kyoto", "Montreal"];

function customer(id: number): object {
  return { id, name: flat(`customer ${id}`), city: CITIES[id % 5], score: id * 1.25, vip: id % 3 === 0 };
}

function tagged(id: number): object {
  return { id, name: flat(`customer ${id}`), score: id * 1.25, tags: [CITIES[id % 5], "new"] };
}

function documentOf(place: number, record: (id: number) => object): Value & { title: string; records: object[] } {
  return { place, title: "Customers", records: Array.from({ length: 100 }, (_, id) => record(place * 100 + id)) };
}

/** About 250 bytes. */
export function sessionOf(place: number): Value {
  const session = {
    place,
    user: flat(`user-${place}`),
    email: flat(`user-${place}@mail.example.com`),
    token: flat(String(place).padStart(40, "5f3a9c")),
    agent: flat(`Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Build/${place}`),
    expires: 1.8e12 + place,
  };
  return session;
}

const KINDS = {
  document: (place: number) => documentOf(place, customer),
  lists: (place: number) => documentOf(place, tagged),
  /** The date is in one of the records, so the list of them is on the way to it. */
  dated: (place: number) =>
    documentOf(place, (id) => (id % 100 === 50 ? { ...customer(id), since: new Date(id) } : customer(id))),
  session: sessionOf,
};

export interface Use {
  kind: keyof typeof KINDS;
  /** How many places there are. They are used in turn. */
  count: number;
  steps: "write" | "read" | "both" | "edit";
}

/** One side's places. */
export interface Store {
  write(place: number, value: Value): void;
  read(place: number): Value;
  edit(place: number, change: (value: Value) => void): void;
}

function scoring(record: number, score: number): (value: Value) => void {
  return (value) => void ((value as Value & { records: { score: number }[] }).records[record].score = score);
}

/** Fills the store, and then uses it. The result is how many values came back wrong. */
export function useStore({ kind, count, steps }: Use, store: Store): Runner<number> {
  const values = Array.from({ length: count }, (_, place): Value => KINDS[kind](place));
  values.forEach((value, place) => store.write(place, value));
  const [writes, reads] = [steps === "write" || steps === "both", steps === "read" || steps === "both"];
  let place = 0;
  let wrong = 0;
  let edits = 0;
  return {
    run(operations) {
      for (let done = 0; done < operations; done++) {
        // A prime step, so that neighbours in memory are not read in a row.
        place = (place + 7919) % count;
        if (writes) store.write(place, values[place]);
        if (reads && store.read(place).place !== place) wrong++;
        if (steps === "edit") {
          const change = scoring(++edits % 100, edits / 4);
          store.edit(place, change);
          change(values[place]);
        }
      }
    },
    result: () => wrong + Number(JSON.stringify(store.read(place)) !== JSON.stringify(values[place])),
  };
}
