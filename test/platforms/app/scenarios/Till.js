import { TransactionalStruct, registerSharedClass } from "worker-stm";

export class Till extends TransactionalStruct({ cash: 0, sales: 0 }) {
  record(amount) {
    this.cash += amount;
    this.sales++;
  }
}
registerSharedClass("Till", Till);
