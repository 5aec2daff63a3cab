import core = require("@worker-stm/core");
import type { TransactionalRef } from "@worker-stm/core" with { "resolution-mode": "import" };

// A class has one type, whether it is required or imported.
export const ref: TransactionalRef<number> = new core.TransactionalRef(0);
