import { TransactionalRef } from "worker-stm";

try {
  console.log(new TransactionalRef("made").get());
} catch (error) {
  console.log(error.code, error.message);
}
