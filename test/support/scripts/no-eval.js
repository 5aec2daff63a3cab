import { TransactionalTable } from "@worker-stm/arrays";
import { TransactionalStruct, atomically } from "@worker-stm/core";
import { outcome } from "../helpers.js";

const struct = TransactionalStruct.from({ count: 1 });
const table = TransactionalTable.from({ count: 2 }, [{}]);
atomically(() => (table.row(0).count = struct.count += table.row(0).count));
console.log(
  outcome(() => new Function("")),
  struct.count,
  JSON.stringify(table.column("count")),
);
