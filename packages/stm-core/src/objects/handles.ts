import { describe, pathStep } from "../checks.js";
import { staleHandle } from "../errors.js";
import { heapOf } from "../heap/heaps.js";
import { Hold } from "../sharing/Hold.js";
import { wrapperFor } from "../sharing/wrappers.js";
import { builtinNameOf } from "../values/builtins.js";
import { MAX_DEPTH } from "../values/format.js";
import type { SharedObject } from "./SharedObject.js";

declare const shape: unique symbol;

/** Plain data that names shared objects, and survives `workerData` and `postMessage`. */
export interface Handle<T> {
  readonly [shape]: T;
}

/** `T` if it is a shared object, or records and arrays that have only those in them. */
export type Shareable<T> = T extends SharedObject
  ? T
  : T extends (...parameters: never[]) => unknown
    ? never
    : T extends object
      ? { [Key in keyof T]: Shareable<T[Key]> }
      : never;

type Node =
  | { memory: WebAssembly.Memory; address: number; serial: number; className: string }
  | { items: Node[] }
  | { entries: [string, Node][] };

function toNode(value: unknown, path: string, ancestors: unknown[], holds: Hold[]): Node {
  const hold = Hold.of(value);
  if (hold !== undefined) {
    hold.assertUsable();
    holds.push(hold);
    return { memory: hold.heap.memory, address: hold.address, serial: hold.serial, className: hold.sharedClass.name };
  }
  if (ancestors.includes(value) || ancestors.length === MAX_DEPTH) {
    throw new TypeError(`${path} is a cycle or is nested too deep to share`);
  }
  const child = (item: unknown, key: string | number): Node => {
    return toNode(item, path + pathStep(key), [...ancestors, value], holds);
  };
  if (Array.isArray(value)) return { items: Array.from(value, child) };
  if (typeof value === "object" && value !== null && builtinNameOf(value) === "Object") {
    return { entries: Object.entries(value).map(([key, item]) => [key, child(item, key)]) };
  }
  throw new TypeError(
    `${path} is ${describe(value)}, but share() takes shared objects, or plain records and arrays of them. ` +
      "Send other data beside the handle.",
  );
}

/**
 * A handle for `attach`. The objects stay alive until this thread disposes them or ends, even if it
 * keeps no reference to them.
 */
export function share<T extends object>(objects: T & NoInfer<Shareable<T>>): Handle<T> {
  const holds: Hold[] = [];
  const handle = { workerStm: toNode(objects, "value", [], holds) };
  for (const hold of holds) hold.pin();
  return handle as unknown as Handle<T>;
}

function damaged(path: string): TypeError {
  return new TypeError(`The handle is damaged at ${path}. Pass on what share() returned, unchanged.`);
}

function isSharedMemory(memory: unknown): memory is WebAssembly.Memory {
  const typeOf = (value: unknown): string => Object.prototype.toString.call(value);
  if (typeOf(memory) !== "[object WebAssembly.Memory]") return false;
  const { buffer } = memory as WebAssembly.Memory;
  return typeOf(buffer) === "[object SharedArrayBuffer]" && buffer.byteLength > 0;
}

function attachObject(
  { memory, address, serial, className }: Record<string, unknown>,
  path: string,
  fresh: Hold[],
): object {
  if (typeof address !== "number" || address >>> 0 !== address || typeof serial !== "number") throw damaged(path);
  if (!isSharedMemory(memory)) {
    throw new TypeError(
      "The handle has lost its memory. Memory is shared only by the threads of one process: " +
        "pass the handle by workerData or postMessage, not as JSON or to another process.",
    );
  }
  const heap = heapOf(memory);
  if (!heap.kernel.pinObject(address, serial)) throw staleHandle(path);
  try {
    const isNew = Hold.wrapperOf(heap, serial) === undefined;
    const wrapper = wrapperFor(heap, address, undefined, typeof className === "string" ? className : undefined);
    if (isNew) fresh.push(Hold.of(wrapper) as Hold);
    return wrapper;
  } finally {
    heap.kernel.unpin();
  }
}

function fromNode(node: unknown, path: string, depth: number, fresh: Hold[]): unknown {
  if (typeof node !== "object" || node === null || depth > MAX_DEPTH) throw damaged(path);
  const child = (item: unknown, key: string | number): unknown =>
    fromNode(item, path + pathStep(key), depth + 1, fresh);
  const { items, entries } = node as Record<string, unknown>;
  if (Array.isArray(items)) return Array.from(items, child);
  if (!Array.isArray(entries)) return attachObject(node as Record<string, unknown>, path, fresh);
  return Object.fromEntries(
    Array.from(entries, (entry: unknown) => {
      if (!Array.isArray(entry) || typeof entry[0] !== "string") throw damaged(path);
      return [entry[0], child(entry[1], entry[0])];
    }),
  );
}

/** The objects that were shared, in the same shape. A thread gets one wrapper for an object while it holds it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `workerData` is untyped, and must still destructure.
export function attach<T = any>(handle: Handle<T>): T {
  if (typeof handle !== "object" || handle === null || !("workerStm" in handle)) {
    throw new TypeError(`attach() takes a handle from share(), but was given ${describe(handle)}`);
  }
  const fresh: Hold[] = [];
  try {
    return fromNode(handle.workerStm, "value", 0, fresh) as T;
  } catch (error) {
    for (const hold of fresh) hold.drop();
    throw error;
  }
}
