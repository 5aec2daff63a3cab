/// <reference lib="esnext.disposable" preserve="true" />

import { STORAGE_CELLS, STORAGE_RING } from "../../kernel/abi.js";
import { Cells } from "../cells/Cells.js";
import { CommittedCells } from "../cells/CommittedCells.js";
import { scoped } from "../lifetime/scoped.js";
import { detectCyclesInJSON } from "./json.js";
import { giveCells } from "./light.js";
import { type Packed, packedOf } from "../unversioned/Packed.js";
import { Ring } from "../unversioned/Ring.js";
import { type ObjectContents, allocate } from "./allocate.js";
import { describe } from "../checks.js";
import { Hold } from "../lifetime/Hold.js";
import { WRAP, addClass, classOf } from "../lifetime/classes.js";
import { setWrapperConstructor } from "../lifetime/wrappers.js";
import { atomically } from "../transaction/inlining.js";
import { textOf } from "../values/text.js";

type Inspect = (value: unknown, options: object) => string;

/** Shared objects can contain themselves. */
const beingPrinted = new Set<SharedObject>();

function print(object: SharedObject, render: () => string): string {
  if (beingPrinted.has(object)) return "[Circular]";
  beingPrinted.add(object);
  try {
    return atomically(() => scoped(render));
  } finally {
    beingPrinted.delete(object);
  }
}

function lacks(object: SharedObject, storage: string): never {
  throw new TypeError(`${object.constructor.name} has no ${storage}. Ask for it in the call to super().`);
}

/**
 * The base of every class whose instances live in the shared heap. A subclass keeps all its state in
 * `this.cells`, `this.packed` or `this.ring`: other threads get their wrappers without running its
 * constructor or field initialisers.
 */
export abstract class SharedObject<T = unknown> {
  /** The cells. An object that was made with `packed` or `ring` has none. */
  declare protected readonly cells: Cells<T>;

  protected constructor(contents: ObjectContents<T>) {
    const hold = contents instanceof Hold ? contents : allocate(classOf(new.target.prototype), contents);
    giveCells(this, new Cells(hold));
    const storage = hold.kernel.storageOf(hold.address);
    if (storage === STORAGE_RING) Object.defineProperty(this, "ring", { value: new Ring(hold) });
    else if (storage !== STORAGE_CELLS) Object.defineProperty(this, "packed", { value: packedOf(hold) });
    hold.wrap(this);
  }

  /** An instance made without the subclass's constructor, for factories and copies. */
  protected static create<Instance extends SharedObject>(
    Class: { prototype: Instance },
    contents: ObjectContents<unknown>,
  ): Instance {
    return Reflect.construct(SharedObject, [contents], Class as unknown as ObjectConstructor) as Instance;
  }

  static {
    // Vue, and others that wrap plain objects in proxies, leave one with a tag alone.
    Object.defineProperty(this.prototype, Symbol.toStringTag, {
      value: "SharedObject",
      writable: true,
      configurable: true,
    });
    setWrapperConstructor((hold) => {
      const prototype = hold.sharedClass.prototype as { [WRAP]?: (hold: Hold) => object };
      return prototype[WRAP]?.(hold) ?? SharedObject.create(prototype.constructor, hold);
    });
  }

  /** The same cells, for a class that ignores transactions. */
  protected get committed(): CommittedCells<T> {
    return new CommittedCells(this.cells.hold);
  }

  /** The elements of an object that was made with `packed`. */
  protected get packed(): Packed<T> {
    return lacks(this, "packed elements");
  }

  /** The ring of an object that was made with `ring`. */
  protected get ring(): Ring<T> {
    return lacks(this, "ring");
  }

  /** The contents as ordinary data, for `toString` and `console.log`. It is called in a transaction. */
  protected snapshot(): unknown {
    if (Object.hasOwn(this, "packed")) return this.packed.toArray();
    return Object.hasOwn(this, "ring") ? this.ring.toArray() : this.cells.toArray();
  }

  /** What the conflict report calls a cell. It must not use the running transaction. */
  protected describeCell(index: number): number | string {
    return index;
  }

  /**
   * Drops this thread's hold. The object is freed once no thread holds it and no cell refers to it.
   * Inside a transaction, it is undone if that does not commit.
   */
  dispose(): void {
    this.cells.hold.dispose();
  }

  /** The same as `dispose`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  /** What `snapshot` gives, as text such as `[a, b, c]`. */
  toString(): string {
    return print(this, () => textOf(this, () => this.snapshot()));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](depth: number | null, options: object, inspect: Inspect): string {
    const { name } = this.constructor;
    if (this.cells.hold.disposed) return `${name} <disposed>`;
    if (depth !== null && depth < 0) return `[${name}]`;
    return print(this, () => `${name} ${inspect(this.snapshot(), { ...options, depth })}`);
  }
}

/**
 * Lets other threads make wrappers of `Class`. Call it beside the class, with a name that is unique in
 * the program and the same in every thread.
 */
export function registerSharedClass(name: string, Class: { prototype: SharedObject }): void {
  if (typeof name !== "string" || name === "") throw new TypeError(`name must be text, but is ${describe(name)}`);
  if (!(Class?.prototype instanceof SharedObject)) throw new TypeError(`The class "${name}" must extend SharedObject`);
  addClass(name, Class.prototype);
  detectCyclesInJSON(Class.prototype);
}
