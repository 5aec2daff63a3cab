import { describe } from "../checks.js";
import { staleHandle } from "../errors.js";
import { heapIdOf } from "../heap/Heap.js";
import { heapOf } from "../heap/heaps.js";
import { Hold } from "../lifetime/Hold.js";
import { wrapperFor } from "../lifetime/wrappers.js";
import { FOR_CALLER, SCOPED } from "../scope/Holding.js";
import { Scope } from "../scope/Scope.js";
import { Refusal } from "../values/Refusal.js";
import { builtinNameOf } from "../values/builtins.js";
import { hashValue } from "../values/equality.js";
import { ShapeWalk } from "./ShapeWalk.js";
import type { SharedObject } from "../objects/SharedObject.js";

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

interface ObjectNode {
  memory: WebAssembly.Memory;
  address: number;
  serial: number;
  className: string;
}

type Contents = ObjectNode | { items: Node[] } | { entries: [string, Node][] };

/** The checksum catches accidents that would leave a handle valid, but for other objects or in another shape. */
type Node = Contents & { checksum: number };

function checksumOf(node: Contents): number {
  const chain = (values: unknown[], seed: number): number =>
    values.reduce((hash: number, value) => hashValue(value, hash), seed);
  if ("items" in node) return node.items.reduce((hash, { checksum }) => hashValue(checksum, hash), 1);
  if ("entries" in node) return node.entries.reduce((hash, [key, { checksum }]) => chain([key, checksum], hash), 2);
  return chain([heapIdOf(node.memory), node.address, node.serial, node.className], 3);
}

function contentsOf(value: unknown, walk: ShapeWalk<Node>, holds: Hold[]): Contents {
  const hold = Hold.of(value);
  if (hold !== undefined) {
    hold.assertUsable();
    holds.push(hold);
    return { memory: hold.heap.memory, address: hold.address, serial: hold.serial, className: hold.sharedClass.name };
  }
  if (Array.isArray(value)) return { items: Array.from(value, (item, index) => walk.child(index, item)) };
  if (typeof value === "object" && value !== null && builtinNameOf(Object.getPrototypeOf(value)) === "Object") {
    return { entries: Object.entries(value).map(([key, item]) => [key, walk.child(key, item)]) };
  }
  const rule = "share() takes shared objects, or plain records and arrays of them. Send other data beside the handle.";
  throw new Refusal((path) => new TypeError(`${path} is ${describe(value)}, but ${rule}`));
}

/**
 * A handle for `attach`. The objects stay alive until this thread disposes them or ends, even if it
 * keeps no reference to them or is inside `scoped`.
 */
export function share<T extends object>(objects: T & NoInfer<Shareable<T>>): Handle<T> {
  const holds: Hold[] = [];
  const root = ShapeWalk.run<Node>(objects, (value, walk) => {
    const contents = contentsOf(value, walk, holds);
    return Object.assign(contents, { checksum: checksumOf(contents) });
  });
  for (const hold of holds) hold.pin();
  return { workerStm: root } as unknown as Handle<T>;
}

function checkIntact(condition: boolean): asserts condition {
  if (condition) return;
  throw new Refusal(
    (path) => new TypeError(`The handle is damaged at ${path}. Pass on what share() returned, unchanged.`),
  );
}

function isSharedMemory(memory: unknown): memory is WebAssembly.Memory {
  const typeOf = (value: unknown): string => Object.prototype.toString.call(value);
  if (typeOf(memory) !== "[object WebAssembly.Memory]") return false;
  const { buffer } = memory as WebAssembly.Memory;
  return typeOf(buffer) === "[object SharedArrayBuffer]" && buffer.byteLength > 0;
}

function attachObject(node: ObjectNode & Node): object {
  const { memory, address, serial, className } = node;
  checkIntact(typeof address === "number" && typeof serial === "number" && typeof className === "string");
  if (!isSharedMemory(memory)) {
    throw new TypeError(
      "The handle has lost its memory. Memory is shared only by the threads of one process: " +
        "pass the handle by workerData or postMessage, not as JSON or to another process.",
    );
  }
  checkIntact(node.checksum === checksumOf(node));
  const heap = heapOf(memory);
  if (!heap.kernel.pinObject(address, serial)) throw new Refusal(staleHandle);
  try {
    return wrapperFor(heap, address, FOR_CALLER, className);
  } finally {
    heap.kernel.unpin();
  }
}

function attachNode(node: Node, walk: ShapeWalk<unknown>): unknown {
  checkIntact(typeof node === "object" && node !== null);
  let attached: unknown;
  if ("items" in node) {
    checkIntact(Array.isArray(node.items));
    attached = Array.from(node.items, (item, index) => walk.child(index, item));
  } else if ("entries" in node) {
    checkIntact(Array.isArray(node.entries));
    const entries = Array.from(node.entries, (entry) => {
      checkIntact(Array.isArray(entry) && typeof entry[0] === "string");
      return [entry[0], walk.child(entry[0], entry[1])];
    });
    attached = Object.fromEntries(entries);
  } else {
    return attachObject(node);
  }
  checkIntact(node.checksum === checksumOf(node));
  return attached;
}

/** The objects that were shared, in the same shape. A thread gets one wrapper for an object while it holds it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `workerData` is untyped, and must still destructure.
export function attach<T = any>(handle: Handle<T>): T {
  if (typeof handle !== "object" || handle === null || !("workerStm" in handle)) {
    throw new TypeError(`attach() takes a handle from share(), but was given ${describe(handle)}`);
  }
  const scope = new Scope();
  try {
    return ShapeWalk.run<unknown>(handle.workerStm, (node, walk) => attachNode(node as Node, walk)) as T;
  } catch (error) {
    scope.close(SCOPED);
    throw error;
  }
}
