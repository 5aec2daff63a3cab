// Struct classes that more than one thread imports.

import { TransactionalStruct, atomically, check, registerSharedClass } from "@worker-stm/core";

export class Account extends TransactionalStruct({ owner: "", balance: 0 }) {
  withdraw(amount) {
    atomically(() => {
      check(this.balance >= amount);
      this.balance -= amount;
    });
  }
}
registerSharedClass("test.Account", Account);
