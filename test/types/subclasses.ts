// Compiled, never run. A subclass may have members of its own with the names that a queue has for closing.

import { TransactionalQueue } from "@worker-stm/arrays";

export class WithField extends TransactionalQueue<number> {
  override closed = false;

  override close(): void {
    this.closed = true;
  }
}

export class WithGetter extends TransactionalQueue<number> {
  override get closed(): boolean {
    return this.peek() === -1;
  }

  override [Symbol.asyncIterator](): AsyncIterator<number> {
    return { next: async () => ({ done: false, value: await this.takeAsync() }) };
  }
}
