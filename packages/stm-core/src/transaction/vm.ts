// A vm timeout unwinds the stack and runs no `finally`, so a body that it stops would leave the thread inside its
// transaction, and every later write would join that. Nothing but the call that set the timeout can tell.

import { nodeVm } from "../platform.js";
import { attempt } from "./attempt.js";

/** Called before a script runs. Returns what to call after it. */
type Guard = () => () => void;

/** Jest loads the library once for each test file, and all of those share one `vm`. */
const GUARDS = Symbol.for("worker-stm.vm-guards");

const guard: Guard = () => {
  const { position } = attempt;
  return () => attempt.recoverTo(position);
};

function wrap(prototype: object | undefined, name: string, guards: Set<WeakRef<Guard>>): void {
  const run: unknown = prototype && Reflect.get(prototype, name);
  if (typeof run !== "function") return;
  Reflect.set(prototype as object, name, function (this: unknown, ...parameters: unknown[]): unknown {
    const recoveries = [...guards].map((weak) => weak.deref()?.() ?? void guards.delete(weak));
    try {
      return Reflect.apply(run, this, parameters);
    } finally {
      for (const recover of recoveries) recover?.();
    }
  });
}

/** The other ways to run a script go through these. */
export function guardAgainstTimeouts(): void {
  if (nodeVm?.Script === undefined) return;
  const { Script, Module } = nodeVm;
  if (!(GUARDS in Script)) {
    const guards = new Set<WeakRef<Guard>>();
    Reflect.defineProperty(Script, GUARDS, { value: guards });
    for (const name of ["runInContext", "runInNewContext", "runInThisContext"]) wrap(Script.prototype, name, guards);
    wrap(Module?.prototype, "evaluate", guards);
  }
  (Reflect.get(Script, GUARDS) as Set<WeakRef<Guard>> | undefined)?.add(new WeakRef(guard));
}
