import type { Cells } from "../cells/Cells.js";
import { EncodedValue } from "../cells/EncodedValue.js";
import { checkFunction, describe, pathStep } from "../checks.js";
import { builtinNameOf } from "../values/builtins.js";
import { intern } from "../values/Decoder.js";
import type { Frozen } from "../values/Frozen.js";
import { Home } from "./access.js";
import { unknownField } from "./accessors.js";
import { viewMaker } from "./views.js";

/** Past this many, the shapes that a thread remembers are forgotten, and made again as they are met. */
const MOST_SHAPES_KEPT = 1024;

/** A record whose fields can be read and assigned. What a field gives is frozen. */
export type Live<Shape> = { -readonly [Name in keyof Shape]: Frozen<Shape[Name]> };

function keysOf(name: string, record: unknown): string[] {
  if (typeof record !== "object" || record === null || builtinNameOf(Object.getPrototypeOf(record)) !== "Object") {
    const advice = typeof record === "object" && record !== null ? ". Of a struct or a row, pass a plain copy" : "";
    throw new TypeError(`${name} must be a plain object, but is ${describe(record)}${advice}`);
  }
  const [symbol] = Object.getOwnPropertySymbols(record);
  if (symbol !== undefined) throw new TypeError(`${name} has the key ${describe(symbol)}, but a field's is a string`);
  return Object.keys(record);
}

const shapes = new Map<string, Fields<object>>();

/** The named fields of a record that has a cell for each: what a struct and a table's rows are made with. */
export class Fields<Shape extends object> {
  /** In the order of their cells. */
  readonly names: readonly string[];
  /** @internal Equal for the same names in the same order. */
  readonly signature: string;
  readonly #indexes: Map<string, number>;
  /** What an error calls each field. */
  readonly #paths: readonly string[];
  /** A name is also one of `Object.prototype`, so assigning to it might not make a property. */
  readonly #shadows: boolean;
  #viewsIn: ReturnType<typeof viewMaker> | undefined;

  private constructor(names: readonly string[], signature: string) {
    this.names = Object.freeze(names.map(intern));
    this.signature = signature;
    this.#indexes = new Map(this.names.map((name, index) => [name, index]));
    this.#paths = names.map((name) => `fields${pathStep(name)}`);
    this.#shadows = names.some((name) => name in Object.prototype);
  }

  /** The fields that a plain object has. */
  static of<Shape extends object>(defaults: Shape): Fields<Shape> {
    return Fields.named(keysOf("defaults", defaults));
  }

  /** The fields with these names, such as another thread's `names`. */
  static named<Shape extends object>(names: readonly string[]): Fields<Shape> {
    if (!Array.isArray(names) || names.some((name) => typeof name !== "string") || new Set(names).size < names.length) {
      throw new TypeError("names must be an array of different strings");
    }
    return Fields.withSignature(JSON.stringify(names));
  }

  /** @internal */
  static withSignature<Shape extends object>(signature: string): Fields<Shape> {
    if (!shapes.has(signature)) {
      if (shapes.size === MOST_SHAPES_KEPT) shapes.clear();
      shapes.set(signature, new Fields(JSON.parse(signature) as string[], signature));
    }
    return shapes.get(signature) as unknown as Fields<Shape>;
  }

  /** The position of a field. An unknown name is a `TypeError`. */
  indexOf(name: keyof Shape): number {
    const index = this.#indexes.get(typeof name === "number" ? String(name) : (name as string));
    if (index === undefined) throw unknownField(name, this.names);
    return index;
  }

  /** Checks and encodes the given fields. Each is at its position, and the rest are `undefined`. */
  encode(fields: Partial<Live<Shape>>): (EncodedValue<unknown> | undefined)[] {
    const values = new Array<EncodedValue<unknown> | undefined>(this.names.length).fill(undefined);
    for (const name of keysOf("fields", fields) as (keyof Shape & string)[]) {
      const index = this.indexOf(name);
      values[index] = new EncodedValue(fields[name], this.#paths[index]);
    }
    return values;
  }

  /** A plain object with the fields that start at cell `first`. Call it in a transaction. */
  read(cells: Cells, first = 0): Live<Shape> {
    const { names } = this;
    const record: Record<string, unknown> = this.#shadows ? Object.fromEntries(names.map((name) => [name, 0])) : {};
    for (let index = 0; index < names.length; index++) record[names[index]] = cells.get(first + index);
    return record as Live<Shape>;
  }

  /**
   * Makes views of the records in one object. A view's properties are the fields that follow cell `tag`, for as long
   * as that holds `id`. When a use finds otherwise, `locate` must give the cells in which it does, or throw.
   */
  views(locate: (id: number) => Cells): (tag: number, id: number) => Live<Shape> {
    checkFunction("locate", locate);
    this.#viewsIn ??= viewMaker(this.names, (cells, first) => this.read(cells, first));
    return this.#viewsIn(new Home(locate)) as (tag: number, id: number) => Live<Shape>;
  }
}
