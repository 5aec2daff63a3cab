// Sends a handle to a child process, by the serialization that is named, and prints the error that comes of it.

import { fork } from "node:child_process";
import { TransactionalRef, attach, share } from "worker-stm";

function report(action) {
  try {
    action();
  } catch (error) {
    console.log(error.message);
  }
}

if (process.send) {
  process.on("message", (message) => (message === "done" ? process.disconnect() : report(() => attach(message))));
} else {
  const child = fork(import.meta.filename, { serialization: process.argv[2] });
  report(() => child.send(share(new TransactionalRef(0))));
  child.send("done");
}
