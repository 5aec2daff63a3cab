import { type TransactionalArrayList, atomically } from "worker-stm";

export const BASE = 7n;

/** Looks up `BASE ** exponent`, and first extends the table that far if nobody has. */
export function power(table: TransactionalArrayList<bigint>, exponent: number): bigint {
  return atomically(() => {
    while (table.length <= exponent) table.push(table.get(table.length - 1) * BASE);
    return table.get(exponent);
  });
}
