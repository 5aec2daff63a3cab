/// <reference lib="esnext.disposable" preserve="true" />

import { Cells } from "../cells/Cells.js";
import { type CellContents, allocateCells } from "../cells/allocate.js";
import { describe } from "../checks.js";
import { Hold } from "../sharing/Hold.js";
import { addClass, classOf } from "../sharing/classes.js";
import { setWrapperConstructor } from "../sharing/wrappers.js";
import { atomically } from "../transaction/atomically.js";
import { attempt } from "../transaction/attempt.js";

type Inspect = (value: unknown, options: object) => string;

/** Shared objects can contain themselves. */
const beingPrinted = new Set<SharedObject>();

function print(object: SharedObject, render: () => string): string {
  if (beingPrinted.has(object)) return "[Circular]";
  beingPrinted.add(object);
  try {
    return atomically(() => {
      const { takenCount } = attempt;
      const text = render();
      attempt.dropTakenSince(takenCount);
      return text;
    });
  } finally {
    beingPrinted.delete(object);
  }
}

function toText(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, toText).join(", ")}]`;
  if (value instanceof Set) return toText([...value]);
  if (value instanceof Map) return `{${[...value].map(([key, item]) => `${toText(key)}=${toText(item)}`).join(", ")}}`;
  if (typeof value !== "object" || value === null || value instanceof SharedObject) return String(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return String(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}: ${toText(item)}`)
    .join(", ")}}`;
}

/**
 * The base of every class whose instances live in the shared heap. A subclass keeps all its state in
 * `this.cells`: other threads get their wrappers without running its constructor or field initialisers.
 */
export abstract class SharedObject<T = unknown> {
  readonly #cells: Cells<T>;

  protected constructor(contents: CellContents<T>) {
    const hold = contents instanceof Hold ? contents : allocateCells(classOf(new.target.prototype), contents);
    this.#cells = new Cells(hold);
    hold.wrap(this);
  }

  /** An instance made without the subclass's constructor, for factories and copies. */
  protected static create<Instance extends SharedObject>(
    Class: { prototype: Instance },
    contents: CellContents<unknown>,
  ): Instance {
    return Reflect.construct(SharedObject, [contents], Class as unknown as ObjectConstructor) as Instance;
  }

  static {
    setWrapperConstructor((hold) => {
      return SharedObject.create(hold.sharedClass.prototype.constructor, hold);
    });
  }

  protected get cells(): Cells<T> {
    return this.#cells;
  }

  /** The contents as ordinary data, for `toString` and `console.log`. It is called in a transaction. */
  protected snapshot(): unknown {
    return this.#cells.toArray();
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
    this.#cells.hold.dispose();
  }

  /** The same as `dispose`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  /** The contents from one snapshot, such as `[a, b, c]`. */
  toString(): string {
    return print(this, () => toText(this.snapshot()));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](depth: number | null, options: object, inspect: Inspect): string {
    const { name } = this.constructor;
    if (this.#cells.hold.disposed) return `${name} <disposed>`;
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
}
