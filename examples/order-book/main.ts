// Traders match their own orders, in parallel, with no thread that owns the book.

import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { atomically, share } from "worker-stm";
import { openBook, top } from "./book.js";
import type { Assignment } from "./trader.js";

const [TRADERS, ORDERS, CASH, SHARES] = [3, 10_000, 1_000_000, 1000];

const book = openBook(Array.from({ length: TRADERS }, () => ({ cash: CASH, shares: SHARES })));
const total = (name: "cash" | "shares"): number => book.accounts.column(name).reduce((sum, amount) => sum + amount);

/** One snapshot of the accounts and of both sides, so no trade is ever seen half done. */
function isSound(): boolean {
  return atomically(() => {
    const [[bid], [ask]] = [top(book, "buy", 1), top(book, "sell", 1)];
    const isCrossed = bid !== undefined && ask !== undefined && bid.price >= ask.price;
    const isIndexed = book.sides.buy.size + book.sides.sell.size === book.orders.size;
    return !isCrossed && isIndexed && total("cash") === TRADERS * CASH && total("shares") === TRADERS * SHARES;
  });
}

let trading = TRADERS;
for (let trader = 0; trader < TRADERS; trader++) {
  const workerData: Assignment = { book: share(book), trader, orders: ORDERS };
  void once(new Worker(new URL("./trader.js", import.meta.url), { workerData }), "exit").then(() => trading--);
}

const audits: boolean[] = [];
while (trading > 0) audits.push(await delay(5).then(isSound));

for (const { side, quantity, price, trader } of [...top(book, "sell", 3).reverse(), ...top(book, "buy", 3)]) {
  console.log(`${side.padEnd(4)} ${String(quantity).padStart(2)} at ${price}, for trader ${trader}`);
}
const failed = audits.filter((passed) => !passed).length;
console.log(`\n${TRADERS * ORDERS} orders placed, and ${book.orders.size} still resting`);
console.log(`${failed} of ${audits.length} audits found the book crossed, or cash, shares or orders astray`);
if (failed > 0) process.exitCode = 1;
