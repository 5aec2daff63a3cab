import { WaitingLine } from "@worker-stm/core";

/** Gives each object a line in this thread. A wrapper has no fields to keep one in. */
export function linesByObject(): (object: object) => WaitingLine {
  const lines = new WeakMap<object, WaitingLine>();
  return (object) => {
    let line = lines.get(object);
    if (line === undefined) lines.set(object, (line = new WaitingLine()));
    return line;
  };
}
