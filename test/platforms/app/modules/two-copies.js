import { TransactionalRef, share } from "@worker-stm/core";
import * as second from "worker-stm";

const ref = new TransactionalRef("unharmed");
try {
  second.attach(share(ref));
} catch (error) {
  console.log(error.code, ref.get());
}
