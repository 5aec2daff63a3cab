import test from "ava";
import { cancel, openBook, place, top } from "../../examples/dist/order-book/book.js";
import { runScript } from "../support/helpers.js";

test("the order book trades by price and then age, at the resting order's price", (t) => {
  const book = openBook([{}, {}, {}]);
  const resting = (side) => top(book, side, 9).map(({ trader, quantity, price }) => [trader, quantity, price]);
  const dear = place(book, 0, "sell", 102, 5);
  const oldest = place(book, 1, "sell", 101, 5);
  place(book, 0, "sell", 101, 5);
  t.is(place(book, 2, "buy", 105, 7), undefined);
  t.deepEqual(resting("sell"), [
    [0, 3, 101],
    [0, 5, 102],
  ]);
  t.deepEqual(book.accounts.column("cash"), [202, 505, -707]);
  t.deepEqual([cancel(book, oldest), cancel(book, dear)], [false, true]);

  place(book, 1, "buy", 99, 1);
  place(book, 2, "buy", 101, 4);
  t.deepEqual(
    [resting("sell"), resting("buy")],
    [
      [],
      [
        [2, 1, 101],
        [1, 1, 99],
      ],
    ],
  );
  t.deepEqual(book.accounts.column("shares"), [-5, -5, 10]);
});

test("traders on three workers never cross the book, or lose cash, shares or orders", async (t) => {
  t.regex(await runScript("../examples/dist/order-book/main.js"), /and [1-9]\d* still resting\n0 of [1-9]\d* audits/);
});
