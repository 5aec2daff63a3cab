import { NodeBuffer } from "../platform.js";
import type { ByteReader } from "./ByteReader.js";
import { BINARY_TYPES, ERROR_TYPES, Tag } from "./format.js";

const constructors = globalThis as unknown as Record<string, new (argument?: unknown) => object>;

/** Rebuilds one value. Arrays and plain objects come back frozen. */
export class Decoder {
  /** False once the value has a part that freezing cannot protect, or a hold that must not linger. */
  reusable = true;

  constructor(
    private readonly input: ByteReader,
    private readonly resolve: (address: number) => object,
  ) {}

  value(): unknown {
    const { input } = this;
    const tag = input.byte() as Tag;
    switch (tag) {
      case Tag.Null:
        return null;
      case Tag.Undefined:
        return undefined;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Int32:
        return input.integer();
      case Tag.Double:
        return input.double();
      case Tag.BigInt:
        return this.#bigInt();
      case Tag.Latin1:
      case Tag.Utf16:
        return input.string(tag === Tag.Utf16);
      case Tag.Array:
        return this.#array();
      case Tag.Object:
        return this.#object({});
      case Tag.NullPrototypeObject:
        return this.#object(Object.create(null) as Record<string, unknown>);
      default:
        this.reusable = false;
        return this.#fresh(tag);
    }
  }

  #fresh(tag: Tag): unknown {
    switch (tag) {
      case Tag.Map:
        return new Map(this.#repeat(() => [this.value(), this.value()] as const));
      case Tag.Set:
        return new Set(this.#repeat(() => this.value()));
      case Tag.Date:
        return new Date(this.value() as number);
      case Tag.RegExp:
        return Object.assign(new RegExp(this.#string(), this.#string()), { lastIndex: this.value() });
      case Tag.Error:
        return this.#error();
      case Tag.Binary:
        return this.#binary();
      case Tag.Shared:
        return this.resolve(this.input.integer());
      default:
        throw new Error(`The heap is corrupt: no value has the tag ${tag}`);
    }
  }

  #string(): string {
    return this.value() as string;
  }

  #repeat<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let count = this.input.integer(); count > 0; count--) items.push(read());
    return items;
  }

  #bigInt(): bigint {
    const digits = this.#string();
    return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
  }

  #array(): readonly unknown[] {
    const { input } = this;
    const length = input.integer();
    const array: unknown[] = [];
    for (let index = 0; index < length; index++) {
      if ((input.bytes[input.position] as Tag) === Tag.Hole) input.position++;
      else array[index] = this.value();
    }
    if (array.length < length) array.length = length;
    return Object.freeze(array);
  }

  #object(object: Record<string, unknown>): object {
    for (let count = this.input.integer(); count > 0; count--) {
      const key = this.#string();
      const value = this.value();
      if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true });
      else object[key] = value;
    }
    return Object.freeze(object);
  }

  #error(): object {
    const type = ERROR_TYPES[this.input.byte()];
    const error = new constructors[type](type === "AggregateError" ? [] : undefined);
    for (const key of Object.getOwnPropertyNames(error)) Reflect.deleteProperty(error, key);
    for (let count = this.input.integer(); count > 0; count--) {
      const key = this.#string();
      const enumerable = this.input.byte() === 1;
      Object.defineProperty(error, key, { value: this.value(), enumerable, writable: true, configurable: true });
    }
    return error;
  }

  #binary(): object {
    const type = BINARY_TYPES[this.input.byte()];
    const buffer = this.input.copy();
    if (type === "ArrayBuffer") return buffer;
    return type === "Buffer" && NodeBuffer ? NodeBuffer.from(buffer) : new constructors[type](buffer);
  }
}
