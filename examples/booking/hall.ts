import type { TransactionalReferenceArray } from "worker-stm";

export const [ROWS, ROW_LENGTH, PARTY_SIZE] = [8, 12, 4];

export interface Hall {
  /** The party in each seat. */
  seats: TransactionalReferenceArray<number | null>;
  /** For each party, whether its booking is stuck half done. */
  stuck: TransactionalReferenceArray<boolean>;
}

export interface Request {
  party: number;
  /** Stands for a bug, or for work that takes too long. */
  hangs: boolean;
}
