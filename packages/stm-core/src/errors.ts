/** The stable part of a {@link StmError}. Messages may be reworded. */
export type StmErrorCode =
  | "ALREADY_CONFIGURED"
  | "ALREADY_SET"
  | "CANNOT_BLOCK"
  | "CLOSED"
  | "CONCURRENT_USE"
  | "DISPOSED"
  | "DUPLICATE_LIBRARY"
  | "HEAP_FULL"
  | "HEAP_MISMATCH"
  | "HEAP_UNAVAILABLE"
  | "IN_TRANSACTION"
  | "LAYOUT_MISMATCH"
  | "NO_OPERATOR"
  | "NO_TRANSACTION"
  | "NOTHING_READ"
  | "SELF_CONFLICT"
  | "TIMEOUT"
  | "UNKNOWN_CLASS";

/** The base of the library's own errors. Bad arguments get a `TypeError` or a `RangeError`. */
export class StmError extends Error {
  override name = "StmError";

  constructor(
    readonly code: StmErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

/** A transaction did not commit within its `timeout`. It changed nothing. */
export class TimeoutError extends StmError {
  override name = "TimeoutError";

  constructor(message = "The transaction timed out and changed nothing. Try again, or raise its timeout.") {
    super("TIMEOUT", message);
  }
}

/** An object was used after this thread disposed it, or a handle outlived its object. */
export class DisposedError extends StmError {
  override name = "DisposedError";

  constructor(message: string) {
    super("DISPOSED", message);
  }
}

/** The heap had no room. The call changed nothing, and can succeed once memory is freed. */
export class HeapFullError extends StmError {
  override name = "HeapFullError";

  constructor(
    message = "The shared heap is full. Dispose objects or overwrite values that are no longer needed, " +
      "or start with a larger configure({ heapBytes }).",
  ) {
    super("HEAP_FULL", message);
  }
}

export function disposedObject(what: string): DisposedError {
  return new DisposedError(
    `${what} was disposed in this thread, was left behind in scoped() or by leaveHeap(), or was made by a ` +
      "transaction that was rolled back. Dispose it later, keep() it, or attach it again while another thread or " +
      "a cell still has it.",
  );
}

export function heapLeft(): DisposedError {
  return new DisposedError("This thread has called leaveHeap(), so it can use no shared object. Call that last.");
}

export function staleHandle(path: string): DisposedError {
  return new DisposedError(
    `The object at ${path} no longer exists. ` +
      "The thread that shared it must keep running, and not dispose it, until it has been attached.",
  );
}

export function heapMismatch(what: string): StmError {
  return new StmError(
    "HEAP_MISMATCH",
    `${what} two different heaps. A thread that makes an object before it has a heap starts its own: ` +
      "attach a handle first, or make an object before starting the workers.",
  );
}

export function memoryUnavailable(heapBytes: number, cause: unknown): StmError {
  return new StmError(
    "HEAP_UNAVAILABLE",
    `Could not reserve a shared heap of ${heapBytes} bytes. Try a smaller configure({ heapBytes }). ` +
      "Under ulimit -v, run Node with --disable-wasm-trap-handler.",
    { cause },
  );
}

export function sharingUnavailable(): StmError {
  const remedy = globalThis.crossOriginIsolated
    ? "The page is cross-origin isolated, but this browser has SharedArrayBuffer turned off. " +
      "Start WebKitGTK with JSC_useSharedArrayBuffer=1 in its environment."
    : "Serve the page and its workers over HTTPS or from localhost, with the headers " +
      "Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp.";
  return new StmError("HEAP_UNAVAILABLE", `Shared memory is not available. ${remedy}`);
}

export function kernelUnavailable(cause: unknown): StmError {
  return new StmError(
    "HEAP_UNAVAILABLE",
    "WebAssembly is not available. Under a Content Security Policy, add 'wasm-unsafe-eval' to script-src.",
    { cause },
  );
}

export function alreadyConfigured(heapBytes: number): StmError {
  return new StmError(
    "ALREADY_CONFIGURED",
    `This thread already has a heap of ${heapBytes} bytes. Call configure() before making or attaching any object, ` +
      "in the thread that starts the others.",
  );
}

export function layoutMismatch(theirs: number, ours: number): StmError {
  return new StmError(
    "LAYOUT_MISMATCH",
    `The handle has heap layout ${theirs} and this thread uses ${ours}. Load the same worker-stm in every thread.`,
  );
}

export function fieldsMismatch(name: string, ours: readonly string[]): StmError {
  return new StmError(
    "LAYOUT_MISMATCH",
    `This thread's "${name}" has the fields ${ours.join(", ")}, but the object was made with others, or in another ` +
      "order. Import one definition of the class in every thread.",
  );
}

export function duplicateLibrary(): StmError {
  return new StmError(
    "DUPLICATE_LIBRARY",
    "Another copy of worker-stm is in use in this thread, and the two would not see each other's transactions. " +
      "Install one version, as either worker-stm or the @worker-stm packages.",
  );
}

export function unknownClass(name: string | undefined): StmError {
  return new StmError(
    "UNKNOWN_CLASS",
    `This thread has not loaded ${name ?? "the class of a shared object that it read"}. ` +
      "Import the module that defines it here too: your own, or the @worker-stm package that it is from.",
  );
}

export function noTransaction(call: string): StmError {
  return new StmError("NO_TRANSACTION", `${call}() needs a transaction. Call it inside atomically().`);
}

export function assignedOutside(field: string): StmError {
  return new StmError(
    "NO_TRANSACTION",
    `The field ${JSON.stringify(field)} was assigned outside a transaction, where += and its kin would lose updates. ` +
      "Assign it inside atomically(), or call assign().",
  );
}

export function insideTransaction(call: string): StmError {
  return new StmError(
    "IN_TRANSACTION",
    `${call}() would outlive the running transaction and be repeated when it reruns. Call it from afterCommit().`,
  );
}

export function nothingRead(): StmError {
  return new StmError(
    "NOTHING_READ",
    "The transaction retried without reading a cell that another could change, so it would never wake. " +
      "Read the condition with get(); atomicGet() is not part of the transaction.",
  );
}

export function cannotBlock(): StmError {
  return new StmError("CANNOT_BLOCK", "The transaction has to wait and this thread may not. Use atomicallyAsync().");
}

export function selfConflict(attempts: number): StmError {
  return new StmError(
    "SELF_CONFLICT",
    `The transaction invalidated itself ${attempts} times with an atomic* write to a cell that it had used. ` +
      "Use set() there, or move the write out of the body.",
  );
}

export function interrupted(): RangeError {
  return new RangeError(
    "The call stack overflowed inside the transaction, so it was rolled back. Recurse less deeply.",
  );
}

export function cutShort(): Error {
  return new Error("A vm timeout stopped code in the middle of the transaction, so it was rolled back.");
}

export function asyncScope(): TypeError {
  return new TypeError(
    "scoped() takes a synchronous function: it cannot be async or a generator, or return a promise. " +
      "Await before or after it.",
  );
}

export function asyncBody(): TypeError {
  return new TypeError(
    "A transaction body must be synchronous: it cannot be async or a generator, or return a promise. " +
      "Await before or after it; atomicallyAsync() waits without blocking.",
  );
}
