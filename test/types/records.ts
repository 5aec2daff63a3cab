// Compiled, never run. Each `same` and each expected error is a check.

import { TransactionalTable } from "@worker-stm/arrays";
import {
  type Handle,
  TransactionalRef,
  TransactionalStruct,
  atomically,
  attach,
  keep,
  registerSharedClass,
  scoped,
  share,
} from "@worker-stm/core";
import { same } from "./same.js";

// A struct's types come from its defaults.
const game = TransactionalStruct.from({ score: 0, phase: "lobby", over: false, tags: [{ name: "a" }] });
same<number>()(game.score);
same<string>()(game.phase);
same<boolean>()(game.over);
same<readonly { readonly name: string }[]>()(game.tags);
game.tags = [...game.tags, { name: "b" }];
game.assign({ score: 1, tags: game.tags });
same<number>()(game.toJSON().score);
// @ts-expect-error: the wrong type
game.score = "many";
// @ts-expect-error: an unknown field
game.scroe = 1;
// @ts-expect-error: an unknown field
game.assign({ scroe: 1 });
// @ts-expect-error: it is frozen
game.tags[0].name = "b";

class Account extends TransactionalStruct({ owner: "", balance: 0 }) {
  withdraw(amount: number): number {
    return atomically(() => (this.balance -= amount));
  }
}
registerSharedClass("Account", Account);
const account = new Account({ balance: 100 });
same<string>()(new Account().owner);
// @ts-expect-error: an unknown field
new Account({ balanse: 1 });
// @ts-expect-error: the wrong type
new Account({ balance: "1" });

// Or from a type argument, which may name the class itself.
class Link extends TransactionalStruct<{ value: number; next: Link | null }>({ value: 0, next: null }) {
  get last(): Link {
    return this.next?.last ?? this;
  }
}
same<Link | null>()(new Link({ next: new Link() }).next);
const light = TransactionalStruct.from<{ colour: "red" | "green" }>({ colour: "red" });
// @ts-expect-error: not one of the colours
light.colour = "blue";
same<TransactionalStruct<{ colour: "red" | "green" }>>()(light);

// @ts-expect-error: a member's name
TransactionalStruct({ dispose: 0 });
// @ts-expect-error: a member's name
TransactionalStruct.from({ count: 0, assign: "" });
// @ts-expect-error: a protected member's name
TransactionalStruct({ cells: 0 });
// @ts-expect-error: a member of every object
TransactionalStruct({ valueOf: 0 });
// @ts-expect-error: a member's name
TransactionalStruct<{ toJSON: number }>({ toJSON: 0 });

// A table's rows may have any field.
const table = new TransactionalTable({ owner: "", dispose: 0, account });
same<number>()(table.add({ owner: "a" }));
same<number>()(table.row(0).dispose++);
same<Account>()(table.row(0).account);
same<string[]>()(table.column("owner"));
same<string | undefined>()(table.get(0)?.owner);
for (const [id, row] of table) same<[number, string]>()([id, row.owner] as [typeof id, typeof row.owner]);
same<TransactionalTable<{ size: number }>>()(TransactionalTable.from({ size: 0 }, [{}, { size: 1 }]));
// @ts-expect-error: a copy is frozen
table.get(0)!.owner = "b";
// @ts-expect-error: an unknown field
table.row(0).onwer = "b";
// @ts-expect-error: an unknown field
table.add({ onwer: "b" });
// @ts-expect-error: an unknown field
table.column("onwer");
// @ts-expect-error: an unknown field
TransactionalTable.from({ size: 0 }, [{ sise: 1 }]);

// All of it carries through handles, cells and scopes.
const handle = share({ game, account, table });
same<Handle<{ game: typeof game; account: Account; table: typeof table }>>()(handle);
same<number>()(attach(handle).account.withdraw(attach(handle).game.score));
same<string>()(attach(handle).table.row(0).owner);
new TransactionalRef({ account }).update((draft) => void same<Account>()(draft.account));
same<Account>()(scoped(() => keep(account)));
// @ts-expect-error: a view belongs to its thread
share({ row: table.row(0) });
// @ts-expect-error: a scope is synchronous
scoped(async () => 1);
// @ts-expect-error: not a shared object
keep({});

// A recursive type is read-only all the way down.
type Json = null | number | string | Json[] | { [key: string]: Json };
const document = TransactionalStruct.from<{ body: Json }>({ body: null });
document.body = [{ a: document.body }];
