import { EMPTY_CELL } from "../../kernel/abi.js";
import type { EncodedValue } from "../cells/EncodedValue.js";
import { emptyOf } from "../cells/found.js";
import { describe } from "../checks.js";
import { fieldsMismatch } from "../errors.js";
import type { Hold } from "../lifetime/Hold.js";
import { WRAP, classOf } from "../lifetime/classes.js";
import { SharedObject, registerSharedClass } from "../objects/SharedObject.js";
import { atomically } from "../transaction/inlining.js";
import { hashValue } from "../values/equality.js";
import { Fields, type Given, type Live } from "./Fields.js";
import { IDENTITY, defineFields, newKit } from "./accessors.js";

// A struct's `empty` value, which never changes, says what its fields are. If its class is registered, that is
// a hash to check against this thread's class. Otherwise it is the names.

const DEFINITION = Symbol("definition");

interface Definition {
  readonly fields: Fields<object>;
  readonly hash: number;
}

type Defined = { [DEFINITION]?: Definition };
type Values = readonly (EncodedValue<unknown> | undefined)[];

/** What every struct has beside its fields. */
export abstract class Struct<Shape extends object> extends SharedObject {
  /** @internal */
  protected constructor(values: Values) {
    const { prototype } = new.target;
    const { fields, hash } = definitionOf(prototype);
    const empty = classOf(prototype).prototype === Struct.prototype ? fields.signature : hash;
    super({ length: values.length, empty, values });
    finish(this, this.cells.hold);
  }

  /** Stores copies of the given fields, as one step. It joins the running transaction, or else is atomic. */
  assign(fields: Given<Shape>): void {
    atomically(() => {
      const values = definitionOf(this).fields.encode(fields);
      this.cells.hold.assertUsable();
      values.forEach((value, index) => value && this.cells.put(index, value));
    });
  }

  /** The fields, as a plain object from one snapshot. */
  toJSON(): Live<Shape> {
    this.cells.hold.assertUsable();
    return atomically(() => definitionOf(this).fields.read(this.cells)) as Live<Shape>;
  }

  protected override snapshot(): unknown {
    return definitionOf(this).fields.read(this.cells);
  }

  protected override describeCell(index: number): string {
    return definitionOf(this).fields.names[index];
  }

  /** @internal Called on the registered class's prototype. It runs in the middle of a read, so it makes none. */
  [WRAP](hold: Hold): object {
    const { heap, address } = hold;
    const hash = heap.view.getFloat64(address + EMPTY_CELL, true);
    const definition = (this as Defined)[DEFINITION];
    if (definition !== undefined && definition.hash !== hash) {
      throw fieldsMismatch(hold.sharedClass.name, definition.fields.names);
    }
    const Class =
      definition === undefined ? classless(Fields.withSignature(emptyOf(hold) as string)) : this.constructor;
    return finish(SharedObject.create(Class, hold), hold);
  }
}

registerSharedClass("TransactionalStruct", Struct);

function finish(struct: object, { serial }: Hold): object {
  (struct as { [IDENTITY]: number })[IDENTITY] = serial;
  return Object.preventExtensions(struct);
}

function definitionOf(struct: object): Definition {
  return (struct as Defined)[DEFINITION] as Definition;
}

/** A struct with the fields of `Shape`: a shared object with a cell for each, used as properties. */
export type TransactionalStruct<Shape extends object> = Struct<Shape> & Live<Shape>;

/** A base class from {@link TransactionalStruct}. Fields that the constructor is not given take their defaults. */
export interface StructClass<Shape extends object> {
  new (fields?: Given<Shape>): TransactionalStruct<Shape>;
}

type Member = keyof Struct<object> | keyof typeof Object.prototype | ProtectedMember | "__proto__";
type ProtectedMember = "cells" | "committed" | "packed" | "ring" | "snapshot" | "describeCell";

/** Refuses a field that is named like a member. */
type Unreserved<Shape> = string extends keyof Shape
  ? unknown
  : {
      [Name in keyof Shape & Member]: { "This name is taken by a member of every struct": never };
    };

/** An optional field needs a default too, or it would have no cell. */
type Complete<Shape> = { [Name in keyof Shape]-?: unknown };

/** The type of {@link TransactionalStruct}. */
export interface TransactionalStructFactory {
  /** A base class whose instances have the fields of `defaults`. Extend it, and register the subclass. */
  <Shape extends object>(defaults: Shape & NoInfer<Unreserved<Shape> & Complete<Shape>>): StructClass<Shape>;
  /** A struct with these fields, for which other threads need no class. */
  from<Shape extends object>(fields: Shape & NoInfer<Unreserved<Shape> & Complete<Shape>>): TransactionalStruct<Shape>;
  readonly prototype: TransactionalStruct<object>;
}

function checkUnreserved(names: readonly string[]): void {
  const taken = names.find((name) => name === "cells" || name in Struct.prototype);
  if (taken === undefined) return;
  throw new TypeError(`A struct cannot have the field ${describe(taken)}, as it has a member of that name. Rename it.`);
}

function defineClass(fields: Fields<object>, defaults: Values): StructClass<object> {
  checkUnreserved(fields.names);
  class TransactionalStruct extends Struct<object> {
    constructor(given?: object) {
      super(
        given === undefined ? defaults : fields.encode(given, true).map((value, index) => value ?? defaults[index]),
      );
    }
  }
  const { prototype } = TransactionalStruct;
  const { signature, names } = fields;
  const definition: Definition = { fields, hash: hashValue(signature, 1) * 2 ** 21 + (hashValue(signature, 2) >>> 11) };
  Object.defineProperty(prototype, DEFINITION, { value: definition });
  defineFields(prototype, Struct.prototype, names, newKit().ofCells);
  return TransactionalStruct;
}

const classlessByFields = new WeakMap<Fields<object>, StructClass<object>>();

function classless(fields: Fields<object>): StructClass<object> {
  if (!classlessByFields.has(fields)) classlessByFields.set(fields, defineClass(fields, []));
  return classlessByFields.get(fields) as StructClass<object>;
}

/** Makes structs: shared objects with a cell for each field. Call it for a base class, or use `from`. */
export const TransactionalStruct = Object.assign(
  function TransactionalStruct(defaults: object): StructClass<object> {
    if (new.target)
      throw new TypeError("Use TransactionalStruct.from(fields), or extend TransactionalStruct(defaults)");
    const fields = Fields.of(defaults);
    return defineClass(fields, fields.encode(defaults));
  },
  {
    prototype: Struct.prototype,
    from: (fields: object): object => new (classless(Fields.of(fields)))(fields),
  },
) as unknown as TransactionalStructFactory;
