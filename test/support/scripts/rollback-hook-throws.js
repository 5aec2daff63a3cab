import { afterRollback, atomically } from "@worker-stm/core";

process.on("uncaughtException", (error) => console.log(`uncaught ${error.message}`));
try {
  atomically(() => {
    afterRollback(() => JSON.parse("{}").missing.property);
    afterRollback(() => console.log("second hook"));
    throw new Error("body");
  });
} catch (error) {
  console.log(`caught ${error.message}`);
}
