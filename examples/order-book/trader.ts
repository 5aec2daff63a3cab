import { workerData } from "node:worker_threads";
import { type Handle, attach } from "worker-stm";
import { type Book, cancel, place } from "./book.js";

export interface Assignment {
  book: Handle<Book>;
  trader: number;
  orders: number;
}

/** It cancels its oldest order once it has this many that may still be resting. */
const MOST_OPEN = 200;

const { trader, orders, ...shared } = workerData as Assignment;
const book = attach(shared.book);
const between = (least: number, most: number): number => least + Math.floor(Math.random() * (most - least + 1));

const open: number[] = [];
for (let count = 0; count < orders; count++) {
  const id =
    Math.random() < 0.5
      ? place(book, trader, "buy", between(950, 1005), between(1, 20))
      : place(book, trader, "sell", between(995, 1050), between(1, 20));
  if (id !== undefined && open.push(id) > MOST_OPEN) cancel(book, open.shift() as number);
}
