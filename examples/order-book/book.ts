import { TransactionalSortedMap, TransactionalTable, atomically } from "worker-stm";

export type Side = "buy" | "sell";

export interface Order {
  trader: number;
  side: Side;
  price: number;
  quantity: number;
  /** Its turn among the orders at its price. */
  turn: number;
}

export interface Account {
  cash: number;
  shares: number;
}

/** A bid's price is negated, so the first key of either side is the best price and, at that price, the oldest order. */
type Priority = [price: number, turn: number];

export interface Book {
  /** Each side's resting orders, as ids in `orders`. */
  sides: Record<Side, TransactionalSortedMap<Priority, number>>;
  orders: TransactionalTable<Order>;
  /** By trader. */
  accounts: TransactionalTable<Account>;
}

export function openBook(accounts: Account[]): Book {
  return {
    sides: { buy: new TransactionalSortedMap(), sell: new TransactionalSortedMap() },
    orders: new TransactionalTable<Order>({ trader: 0, side: "buy", price: 0, quantity: 0, turn: 0 }),
    accounts: TransactionalTable.from({ cash: 0, shares: 0 }, accounts),
  };
}

const signed = (side: Side, price: number): number => (side === "buy" ? -price : price);

function settle({ accounts }: Book, buyer: number, seller: number, price: number, quantity: number): void {
  accounts.row(buyer).cash -= price * quantity;
  accounts.row(buyer).shares += quantity;
  accounts.row(seller).cash += price * quantity;
  accounts.row(seller).shares -= quantity;
}

/** Queues an order behind the last one at its price, so orders at different prices share no counter. */
function rest({ sides, orders }: Book, order: Omit<Order, "turn">): number {
  const level = signed(order.side, order.price);
  const [last] = sides[order.side].range({ gte: [level], lt: [level, Infinity], reverse: true, limit: 1 });
  const turn = (last?.[0][1] ?? 0) + 1;
  const id = orders.add({ ...order, turn });
  sides[order.side].set([level, turn], id);
  return id;
}

/** Trades at the resting orders' prices, as far as `price` allows. Returns the id of what is left to rest, if any. */
export function place(book: Book, trader: number, side: Side, price: number, quantity: number): number | undefined {
  const opposite = book.sides[side === "buy" ? "sell" : "buy"];
  return atomically(() => {
    for (let left = quantity; left > 0;) {
      const best = opposite.first();
      if (best === undefined || best[0][0] + signed(side, price) > 0) {
        return rest(book, { trader, side, price, quantity: left });
      }
      const maker = book.orders.row(best[1]);
      const traded = Math.min(left, maker.quantity);
      if (side === "buy") settle(book, trader, maker.trader, maker.price, traded);
      else settle(book, maker.trader, trader, maker.price, traded);
      left -= traded;
      maker.quantity -= traded;
      if (maker.quantity === 0) cancel(book, best[1]);
    }
    return undefined;
  });
}

/** False if the order has already been filled or cancelled. */
export function cancel({ sides, orders }: Book, id: number): boolean {
  return atomically(() => {
    const order = orders.get(id);
    if (order !== undefined) sides[order.side].delete([signed(order.side, order.price), order.turn]);
    return orders.delete(id);
  });
}

/** The best few orders of one side. */
export function top({ sides, orders }: Book, side: Side, limit: number): Order[] {
  return atomically(() => sides[side].range({ limit }).map(([, id]) => orders.get(id) as Order));
}
