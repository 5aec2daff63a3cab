import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, keysOf, useMap } from "../tasks/maps.js";
import { type Agency, checkAgency, clerk, openingOffers } from "../tasks/travel.js";

/** The same code on four `Map`s that one thread keeps to itself: what not sharing at all would give. */
export const travel: Contender<undefined, undefined, { agency: Agency; bookings: number }> = {
  prepare: () => ({ shared: undefined, check: ([{ result }]) => checkAgency(result.agency, [result.bookings]) }),
  join(_, { index }) {
    const agency: Agency = { offers: openingOffers().map((entries) => new Map(entries)), customers: new Map() };
    const { run, result } = clerk(agency, index, (body) => body());
    return { run, result: () => ({ agency, bookings: result() }) };
  },
};

export const counters: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkNoneWrong }),
  join(use) {
    const map = new Map(keysOf(use.size).map((key) => [key, 1]));
    return useMap(use, {
      get: (key) => map.get(key),
      set: (key, value) => map.set(key, value),
      delete: (key) => map.delete(key),
      increment: (key) => map.set(key, (map.get(key) ?? 0) + 1),
    });
  },
};
