import { type Handle, TransactionalMap, atomically, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Item, type Offer, checkAgency, clerk, openingOffers } from "../tasks/travel.js";

interface Shared {
  offers: Handle<TransactionalMap<number, Offer>[]>;
  customers: Handle<TransactionalMap<number, Item[]>>;
}

/** Four `TransactionalMap`s, and one transaction for each request. */
export const travel: Contender<Shared, undefined, number> = {
  prepare() {
    const offers = openingOffers().map((entries) => new TransactionalMap(entries));
    const customers = new TransactionalMap<number, Item[]>();
    return {
      shared: { offers: share(offers), customers: share(customers) },
      check: (reports) =>
        checkAgency(
          { offers, customers },
          reports.map(({ result }) => result),
        ),
    };
  },
  join: ({ offers, customers }, { index }) =>
    clerk({ offers: attach(offers), customers: attach(customers) }, index, atomically),
};
