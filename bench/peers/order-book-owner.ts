import { MessageChannel } from "node:worker_threads";
import type { Contender } from "../harness/contract.js";
import { type Book, MOST_QUANTITY, NONE, type Order, type Orders, type Side } from "../tasks/orders.js";
import { Trader, cancel, checkBook, place } from "../tasks/orders.js";
import { IN_FLIGHT } from "../tasks/sizes.js";
import { inFlight } from "./messages.js";
import { numberTree } from "./sorted-btree.js";

const QUANTITIES = MOST_QUANTITY + 1;
const CANCELLING = -1;

function plainSide(): Side {
  const tree = numberTree();
  return {
    first() {
      const price = tree.minKey();
      return price === undefined ? undefined : [price, tree.get(price)!];
    },
    get: (price) => tree.get(price),
    set: (price, id) => tree.set(price, id),
    delete: (price) => tree.delete(price),
    [Symbol.iterator]: () => tree.entries(),
  };
}

function plainOrders(): Orders {
  const rows = new Map<number, Order>();
  let nextId = 0;
  return {
    get size() {
      return rows.size;
    },
    add: (order) => (rows.set(nextId, order), nextId++),
    row: (id) => rows.get(id)!,
    has: (id) => rows.has(id),
    delete: (id) => rows.delete(id),
  };
}

/** One integer is the cheapest message to clone. It is an id or a price, and then a quantity, which is 0 to cancel. */
function answer(book: Book, request: number): number {
  const subject = Math.floor(request / QUANTITIES);
  const quantity = request - subject * QUANTITIES;
  return quantity === 0 ? cancel(book, subject) : place(book, subject, quantity);
}

/** The main thread owns the book, as plain objects, and answers each request in turn. */
export const orderBook: Contender<undefined, undefined, number> = {
  prepare(_, workers) {
    const book: Book = { bids: plainSide(), asks: plainSide(), orders: plainOrders() };
    const channels = Array.from({ length: workers }, () => new MessageChannel());
    for (const { port1 } of channels)
      port1.on("message", (request: number) => port1.postMessage(answer(book, request)));
    return {
      shared: undefined,
      ports: channels.map(({ port2 }) => port2),
      check: (reports) => checkBook(book, reports),
    };
  },
  join(_, { index, port }) {
    const trader = new Trader(index);
    /** For each request in flight, its slot or CANCELLING. */
    const pending = new Int32Array(IN_FLIGHT);
    function send(turn: number): void {
      const id = trader.takeOldest();
      const order = id === NONE ? trader.nextOrder() : undefined;
      pending[turn] = order?.slot ?? CANCELLING;
      port!.postMessage(order === undefined ? id * QUANTITIES : order.price * QUANTITIES + order.quantity);
    }
    function accept(turn: number, result: number): void {
      if (pending[turn] === CANCELLING) trader.cancelled(result);
      else trader.placed(pending[turn], result);
    }
    return { run: inFlight(port!, IN_FLIGHT, send, accept), result: () => trader.position };
  },
};
