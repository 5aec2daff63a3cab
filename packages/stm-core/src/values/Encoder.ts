import { current, isDraft } from "immer";
import { describe, pathStep } from "../checks.js";
import { ByteWriter, valueTooLarge } from "./ByteWriter.js";
import { builtinNameOf, describeInstance, namedKeyOf } from "./builtins.js";
import { BINARY_TYPES, ERROR_TYPES, MAX_DEPTH, MAX_ENCODED_BYTES, Tag } from "./format.js";
import { type Reference, references } from "./references.js";

/** A key, an index, or a way to word the step if an error needs it. */
type Step = string | number | (() => string);

const LARGEST_BUFFER_KEPT = 2 ** 20;
const STEPS_SHOWN = 20;

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  if (left.length !== right.length) return left.length - right.length;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index]) return left[index] - right[index];
  }
  return 0;
}

/** Turns one value into bytes, or throws an error that names the part it cannot store. */
export class Encoder {
  /** Getters run during encoding and may encode too, so each use takes its own encoder. */
  static #idle: Encoder | undefined;

  readonly output = new ByteWriter();
  /** The shared objects that the value refers to. */
  readonly children: Reference[] = [];
  /** Whether equal values must give equal bytes. Those bytes are never decoded. */
  #canonical = false;
  readonly #ancestors: object[] = [];
  readonly #steps: Step[] = [];

  /** Call `recycle` when done with the result. */
  static encode(value: unknown, canonical: boolean): Encoder {
    const encoder = Encoder.#idle ?? new Encoder();
    Encoder.#idle = undefined;
    encoder.#canonical = canonical;
    encoder.#value(value);
    return encoder;
  }

  recycle(): void {
    this.output.length = 0;
    if (this.children.length > 0) this.children.length = 0;
    if (this.output.bytes.length <= LARGEST_BUFFER_KEPT) Encoder.#idle = this;
  }

  #path(): string {
    const steps = this.#steps
      .slice(0, STEPS_SHOWN)
      .map((step) => (typeof step === "function" ? step() : pathStep(step)));
    return `value${steps.join("")}${this.#steps.length > STEPS_SHOWN ? "..." : ""}`;
  }

  #refuse(what: string, key?: string | symbol): never {
    if (key !== undefined) this.#steps.push(typeof key === "symbol" ? () => `[${String(key)}]` : key);
    throw new TypeError(`${this.#path()} is ${what}, which a cell cannot hold. Store plain data or a shared object.`);
  }

  #refuseNamedKeys(value: object, items: number): void {
    const key = namedKeyOf(value, items);
    if (key !== undefined) this.#refuse("an extra property on a built-in type", key);
  }

  #refuseSymbolKeys(value: object): void {
    const symbols = Object.getOwnPropertySymbols(value);
    if (symbols.length > 0) this.#refuse("a property with a symbol for a key", symbols[0]);
  }

  #child(step: Step, value: unknown): void {
    this.#steps.push(step);
    this.#value(value);
    this.#steps.pop();
  }

  #value(value: unknown): void {
    switch (typeof value) {
      case "number":
        return this.output.number(value);
      case "string":
        return this.output.string(value);
      case "boolean":
        return this.output.byte(value ? Tag.True : Tag.False);
      case "undefined":
        return this.output.byte(Tag.Undefined);
      case "bigint":
        this.output.byte(Tag.BigInt);
        return this.output.string(value.toString(16));
      case "object":
        return value === null ? this.output.byte(Tag.Null) : this.#container(isDraft(value) ? current(value) : value);
      default:
        return this.#refuse(`a ${typeof value}`);
    }
  }

  #container(value: object): void {
    if (this.#ancestors.includes(value)) this.#refuse("a cycle back to an object that contains it");
    if (this.#ancestors.push(value) > MAX_DEPTH) {
      throw new RangeError(`${this.#path()} is nested more than ${MAX_DEPTH} deep. Store a flatter value.`);
    }
    const type = builtinNameOf(value);
    if (type === "Object") this.#object(value as Record<string, unknown>);
    else if (type === "Array" && Array.isArray(value)) this.#array(value);
    else if (type === "Map") this.#map(value as Map<unknown, unknown>);
    else if (type === "Set") this.#set(value as Set<unknown>);
    else if (type === "Date") this.#date(value as Date);
    else if (type === "RegExp") this.#regExp(value as RegExp);
    else if (ERROR_TYPES.includes(type)) this.#error(value as Error, type);
    else if (BINARY_TYPES.includes(type)) this.#binary(value as ArrayBuffer | ArrayBufferView, type);
    else this.#shared(value);
    this.#ancestors.pop();
  }

  #object(value: Record<string, unknown>): void {
    const keys = Object.keys(value);
    const names = Object.getOwnPropertyNames(value);
    if (names.length > keys.length)
      this.#refuse(
        "a non-enumerable property",
        names.find((name) => !keys.includes(name)),
      );
    this.#refuseSymbolKeys(value);
    if (this.#canonical) keys.sort();
    const bare = !this.#canonical && Object.getPrototypeOf(value) === null;
    this.output.tagged(bare ? Tag.NullPrototypeObject : Tag.Object, keys.length);
    for (const key of keys) {
      this.output.string(key);
      this.#child(key, value[key]);
    }
  }

  #array(value: unknown[]): void {
    const { length } = value;
    if (length > MAX_ENCODED_BYTES) throw valueTooLarge();
    this.output.tagged(Tag.Array, length);
    let holes = 0;
    for (let index = 0; index < length; index++) {
      const item = value[index];
      if (item !== undefined || index in value) {
        this.#child(index, item);
      } else {
        this.output.byte(Tag.Hole);
        holes++;
      }
    }
    this.#refuseNamedKeys(value, length - holes + 1);
  }

  #members<T>(tag: Tag, members: T[], write: (member: T, position: number) => void): void {
    this.output.tagged(tag, members.length);
    if (!this.#canonical) return members.forEach(write);
    const start = this.output.length;
    const encoded = members.map((member, position) => {
      write(member, position);
      return this.output.cut(start);
    });
    for (const bytes of encoded.sort(compareBytes)) this.output.raw(bytes);
  }

  #map(value: Map<unknown, unknown>): void {
    this.#refuseNamedKeys(value, 0);
    this.#members(Tag.Map, [...value], ([key, item], position) => {
      this.#child(() => `.keys()[${position}]`, key);
      this.#child(() => `.get(${describe(key)})`, item);
    });
  }

  #set(value: Set<unknown>): void {
    this.#refuseNamedKeys(value, 0);
    this.#members(Tag.Set, [...value], (member, position) => this.#child(() => `.values()[${position}]`, member));
  }

  #date(value: Date): void {
    this.#refuseNamedKeys(value, 0);
    this.output.byte(Tag.Date);
    this.output.number(value.getTime());
  }

  #regExp(value: RegExp): void {
    this.#refuseNamedKeys(value, 1);
    this.output.byte(Tag.RegExp);
    this.output.string(value.source);
    this.output.string(value.flags);
    this.#child("lastIndex", value.lastIndex);
  }

  #error(value: Error, type: string): void {
    this.#refuseSymbolKeys(value);
    let keys = Object.getOwnPropertyNames(value);
    // Firefox keeps the stack behind the prototype.
    if (!keys.includes("stack") && value.stack) keys.push("stack");
    if (this.#canonical) keys = keys.filter((key) => key !== "stack").sort();
    this.output.byte(Tag.Error);
    this.output.tagged(ERROR_TYPES.indexOf(type), keys.length);
    for (const key of keys) {
      this.output.string(key);
      this.output.byte(Number(!this.#canonical && Object.prototype.propertyIsEnumerable.call(value, key)));
      this.#child(key, Reflect.get(value, key));
    }
  }

  #binary(value: ArrayBuffer | ArrayBufferView, type: string): void {
    const isView = ArrayBuffer.isView(value);
    if (!isView && value.resizable) this.#refuse("a resizable ArrayBuffer");
    const bytes = isView ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : new Uint8Array(value);
    this.output.byte(Tag.Binary);
    this.output.tagged(BINARY_TYPES.indexOf(type), bytes.length);
    this.output.raw(bytes);
    this.#refuseNamedKeys(value, 0);
  }

  #shared(value: object): void {
    const reference = references.get(value) ?? this.#refuse(describeInstance(value));
    reference.assertUsable();
    this.children.push(reference);
    this.output.tagged(Tag.Shared, reference.address);
    if (!this.#canonical) return;
    // An address alone may later be another object's.
    this.output.number(reference.heap.id);
    this.output.number(reference.serial);
  }
}
