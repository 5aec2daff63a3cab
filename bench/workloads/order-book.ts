import { type Handle, TransactionalSortedMap, TransactionalTable, atomically, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { NONE, type Order, Trader, cancel, checkBook, place } from "../tasks/orders.js";

type Prices = TransactionalSortedMap<number, number>;
type SharedBook = { bids: Prices; asks: Prices; orders: TransactionalTable<Order> };

/** One transaction for each request. */
export const orderBook: Contender<Handle<SharedBook>, undefined, number> = {
  prepare() {
    const book: SharedBook = {
      bids: new TransactionalSortedMap(),
      asks: new TransactionalSortedMap(),
      orders: new TransactionalTable({ price: 0, quantity: 0, next: NONE, previous: NONE }),
    };
    return { shared: share(book), check: (reports) => checkBook(book, reports) };
  },
  join(handle, { index }) {
    const book = attach(handle);
    const trader = new Trader(index);
    function request(): void {
      const id = trader.takeOldest();
      if (id !== NONE) return trader.cancelled(atomically(() => cancel(book, id)));
      const { slot, price, quantity } = trader.nextOrder();
      trader.placed(
        slot,
        atomically(() => place(book, price, quantity)),
      );
    }
    return {
      run(count) {
        for (let done = 0; done < count; done++) request();
      },
      result: () => trader.position,
    };
  },
};
