// V8 checks the stack as each function is entered, so an overflow can cut the kernel short between any two calls.
// Unlike a dead thread, this one goes on, and must not build on a log that is between states.

/** Set while the transaction's log is being changed. If a call finds it set, only `discard` may proceed. */
export let changing = false;
/** Set from when the transaction's commit takes effect until its log has been closed. */
let decided = false;

export function setChanging(value: bool): void {
  changing = value;
}

export function setDecided(value: bool): void {
  decided = value;
}

/** Whether a commit that was cut short had taken effect. */
export function wasCommitted(): bool {
  return decided;
}
