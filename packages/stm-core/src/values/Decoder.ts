import { NodeBuffer } from "../platform.js";
import { ByteReader } from "./ByteReader.js";
import { SpeltShapes } from "./SpeltShapes.js";
import { DEEPEST_COMPILED } from "./compiled.js";
import { BINARY_TYPES, ERROR_TYPES, Tag } from "./format.js";
import { type Shape, keyCountOf, shapeOf, shapesFor } from "./shapes.js";

const constructors = globalThis as unknown as Record<string, new (argument?: unknown) => object>;

/** The engine's own copy of a key, which it finds and compares by address. */
export function intern(key: string): string {
  return Object.keys({ [key]: 0 })[0];
}

/** Gives a plain object a property, even one that its prototype has. */
export function define(object: object, key: string, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<string, unknown>)[key] = value;
}

/** Rebuilds values from one heap. Plain objects, and arrays without holes, come back frozen. */
export class Decoder {
  /** False once the value has a part that freezing cannot protect, or a hold that must not linger. */
  reusable = true;
  readonly input: ByteReader;
  private readonly spelt = new SpeltShapes();
  /** How many compiled shapes are being read. */
  private depth = 0;

  constructor(
    bytes: Uint8Array,
    private readonly resolve: (address: number) => object,
  ) {
    this.input = new ByteReader(bytes);
  }

  decode(start: number, length: number): unknown {
    this.input.begin(start, length);
    this.spelt.clear();
    this.depth = 0;
    this.reusable = true;
    return this.value();
  }

  /** The commonest tags come first. */
  value(): unknown {
    const { input } = this;
    const { view, position } = input;
    const tag = view.getUint8(position) as Tag;
    if (tag === Tag.Int32) {
      input.position = position + 5;
      return view.getInt32(position + 1, true);
    }
    if (tag === Tag.ShortLatin1) return input.latin1At(position + 2, view.getUint8(position + 1));
    if (tag === Tag.RecordLike) {
      input.position = position + 5;
      return this.record(this.earlierShape(view.getInt32(position + 1, true)));
    }
    input.position = position + 1;
    return this.other(tag);
  }

  private other(tag: Tag): unknown {
    const { input } = this;
    switch (tag) {
      case Tag.Record:
        return this.record(this.shape(input.position - 1));
      case Tag.Null:
        return null;
      case Tag.Undefined:
        return undefined;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Double:
        return input.double();
      case Tag.BigInt:
        return this.bigInt();
      case Tag.Latin1:
        return input.latin1(input.integer());
      case Tag.Utf16:
        return input.utf16(input.integer());
      case Tag.Array:
        return this.array();
      case Tag.Object:
        return this.object({});
      case Tag.NullPrototypeObject:
        return this.object(Object.create(null) as Record<string, unknown>);
      default:
        this.reusable = false;
        return this.fresh(tag);
    }
  }

  private fresh(tag: Tag): unknown {
    switch (tag) {
      case Tag.Map:
        return this.map();
      case Tag.Set:
        return this.set();
      case Tag.Date:
        return new Date(this.value() as number);
      case Tag.RegExp:
        return Object.assign(new RegExp(this.string(), this.string()), { lastIndex: this.value() });
      case Tag.Error:
        return this.error();
      case Tag.Binary:
        return this.binary();
      case Tag.Shared:
        return this.resolve(this.input.integer());
      default:
        throw new Error(`The heap is corrupt: no value has the tag ${tag}`);
    }
  }

  private string(): string {
    return this.value() as string;
  }

  private map(): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    for (let count = this.input.integer(); count > 0; count--) map.set(this.value(), this.value());
    return map;
  }

  private set(): Set<unknown> {
    const set = new Set<unknown>();
    for (let count = this.input.integer(); count > 0; count--) set.add(this.value());
    return set;
  }

  private bigInt(): bigint {
    const digits = this.string();
    return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
  }

  private array(): readonly unknown[] {
    const { input } = this;
    const length = input.integer();
    // An array that grows takes room for 17 items at once.
    const array = length < 16 ? new Array<unknown>(length) : [];
    let holes = 0;
    for (let index = 0; index < length; index++) {
      if ((input.bytes[input.position] as Tag) === Tag.Hole) {
        input.position++;
        holes++;
      } else {
        array[index] = this.value();
      }
    }
    if (holes === 0) return Object.freeze(array);
    // Left fresh, because immer fills in the holes of a frozen array that it copies.
    this.reusable = false;
    array.length = length;
    return array;
  }

  /** Reads the shape that is spelt out at `start`. */
  private shape(start: number): Shape {
    const { input } = this;
    input.position = start;
    const header = input.view.getInt32(start, true);
    const known = shapesFor(header);
    for (let index = 0; index < known.length; index++) if (input.accept(known[index].words)) return known[index];
    input.position += 4;
    const shape = shapeOf(Array.from({ length: keyCountOf(header) }, () => intern(input.string()))) as Shape;
    input.position = start + shape.words.length * 4;
    return shape;
  }

  private earlierShape(offset: number): Shape {
    const { input, spelt } = this;
    let shape = spelt.shapeAt(offset);
    if (shape === undefined) {
      const { position } = input;
      spelt.add((shape = this.shape(input.start + offset)), offset);
      input.position = position;
    }
    return shape;
  }

  private record(shape: Shape): object {
    const { depth } = this;
    const compiled = depth < DEEPEST_COMPILED ? shape.use() : undefined;
    if (compiled !== undefined) {
      this.depth = depth + 1;
      const record = compiled.read(this);
      this.depth = depth;
      return Object.freeze(record);
    }
    const { keys, shadows } = shape;
    const record: Record<string, unknown> = {};
    for (let index = 0; index < keys.length; index++) {
      if (shadows) define(record, keys[index], this.value());
      else record[keys[index]] = this.value();
    }
    return Object.freeze(record);
  }

  private object(object: Record<string, unknown>): object {
    for (let count = this.input.integer(); count > 0; count--) define(object, this.string(), this.value());
    return Object.freeze(object);
  }

  private error(): object {
    const type = ERROR_TYPES[this.input.byte()];
    const error = new constructors[type](type === "AggregateError" ? [] : undefined);
    for (const key of Object.getOwnPropertyNames(error)) Reflect.deleteProperty(error, key);
    for (let count = this.input.integer(); count > 0; count--) {
      const key = this.string();
      const enumerable = this.input.byte() === 1;
      Object.defineProperty(error, key, { value: this.value(), enumerable, writable: true, configurable: true });
    }
    return error;
  }

  private binary(): object {
    const type = BINARY_TYPES[this.input.byte()];
    const buffer = this.input.copy();
    if (type === "ArrayBuffer") return buffer;
    return type === "Buffer" && NodeBuffer ? NodeBuffer.from(buffer) : new constructors[type](buffer);
  }
}
