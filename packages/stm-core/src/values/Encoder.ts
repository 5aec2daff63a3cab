import { describe } from "../checks.js";
import { ByteWriter, checkSize } from "./ByteWriter.js";
import { RecordWriter } from "./RecordWriter.js";
import { Refusal, type Step } from "./Refusal.js";
import {
  prototypeOf,
  refuse,
  refuseDepth,
  refuseHiddenKey,
  refuseNamedKeys,
  refuseOwnKeys,
  refuseSymbolKeys,
  undrafted,
} from "./admission.js";
import { isSurelyBare } from "./bareArrays.js";
import {
  builtinNameOf,
  bytesOf,
  describeInstance,
  isGenuine,
  keysFromFakeClock,
  keysFromFreezing,
} from "./builtins.js";
import { isOrigin } from "./errorOrigin.js";
import { BINARY_TYPES, ERROR_TYPES, MAX_DEPTH, SMALL_VALUE_BYTES, Tag } from "./format.js";
import { type Reference, references } from "./references.js";
import { MOST_KEYS } from "./shapes.js";

const LARGEST_BUFFER_KEPT = 2 ** 20;
/** Once a value has this many bytes, its parts of at least the second size are walked once and then only counted. */
const LARGE_VALUE = 2 ** 16;
const LARGE_PART = 256;

/** `sort` is slow to start, and most objects have few keys. */
function sortKeys(keys: string[]): void {
  if (keys.length > 12) return void keys.sort();
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    let at = next;
    for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
  }
}

/** Turns one value into bytes, or throws an error that names the part it cannot store. */
export class Encoder {
  /** Getters run during encoding and may encode too, so each use takes its own encoder. */
  private static idle: Encoder | undefined;

  readonly output = new ByteWriter();
  /** The shared objects that the value refers to. */
  readonly children: Reference[] = [];
  /** Whether equal values must give equal bytes. Those bytes are never decoded. */
  private canonical = false;
  readonly ancestors: object[] = [];
  private readonly records = new RecordWriter(this);
  /** The large parts that a rehearsal has walked. */
  private sizes: Map<object, number> | undefined = undefined;

  /**
   * Call `recycle` when done with the result. The first pass is a rehearsal, which refuses a graph that
   * expands past the limit without expanding it. Unless it skipped something, it is also the last.
   */
  static encode(value: unknown, canonical: boolean, wantsTwin = false, name?: string): Encoder {
    const encoder = Encoder.idle ?? new Encoder();
    Encoder.idle = undefined;
    encoder.canonical = canonical;
    encoder.output.rehearsing = true;
    try {
      encoder.root(value, wantsTwin);
      encoder.sizes = undefined;
      if (encoder.output.skipped > 0) encoder.perform(value);
      checkSize(encoder.output.length);
    } catch (thrown) {
      throw Refusal.toError(thrown, name);
    }
    return encoder;
  }

  /** What decoding the output would give, if that was asked for and the value is a record of small primitives. */
  get twin(): object | undefined {
    return this.records.twin;
  }

  private perform(value: unknown): void {
    const { output } = this;
    const { size } = output;
    checkSize(size);
    output.length = output.skipped = this.children.length = 0;
    output.rehearsing = false;
    this.records.twin = undefined;
    this.records.forgetOutput();
    // A record asks for all the room that it might need, which near the end must not double the buffer.
    output.reserve(size + MOST_KEYS * SMALL_VALUE_BYTES);
    this.root(value, false);
  }

  recycle(): void {
    this.output.length = 0;
    this.records.twin = undefined;
    if (this.children.length > 0) this.children.length = 0;
    if (this.output.bytes.length <= LARGEST_BUFFER_KEPT) Encoder.idle = this;
  }

  private value(value: unknown): void {
    if (typeof value === "number") this.output.number(value);
    else if (typeof value === "string") this.output.string(value);
    else if (typeof value === "object" && value !== null) this.container(value);
    else this.otherPrimitive(value);
  }

  otherPrimitive(value: unknown): void {
    const { output } = this;
    if (typeof value === "boolean") return output.byte(value ? Tag.True : Tag.False);
    if (value === null) return output.byte(Tag.Null);
    if (value === undefined) return output.byte(Tag.Undefined);
    if (typeof value !== "bigint") refuse(`a ${typeof value}`);
    output.byte(Tag.BigInt);
    output.string(value.toString(16));
  }

  private child(step: Step, value: unknown): void {
    try {
      this.value(value);
    } catch (thrown) {
      throw Refusal.via(step, thrown);
    }
  }

  container(given: object): void {
    const { ancestors, output, records } = this;
    const knownSize = this.sizes?.get(given);
    if (knownSize !== undefined) return output.skip(knownSize);
    for (let index = 0; index < ancestors.length; index++) {
      if (ancestors[index] === given) refuse("a cycle back to an object that contains it");
    }
    const depth = ancestors.push(given);
    if (depth > MAX_DEPTH) refuseDepth();
    const start = output.size;
    const shape = this.canonical ? undefined : records.expectedShapeOf(given, depth);
    if (shape !== undefined) {
      records.writeCompiled(given, shape, false);
    } else {
      const value = undrafted(given);
      const prototype = prototypeOf(value);
      const type = builtinNameOf(prototype);
      if (type === "Object") {
        const record = value as Record<string, unknown>;
        const bare = prototype === null;
        if (bare || this.canonical || !records.write(record, depth, false)) this.dictionary(record, bare);
      } else if (type === "Array" && Array.isArray(value)) {
        this.array(value);
      } else {
        this.instance(value, type);
      }
    }
    ancestors.pop();
    const end = output.size;
    if (end > LARGE_VALUE && end - start >= LARGE_PART && output.rehearsing) {
      (this.sizes ??= new Map()).set(given, end - start);
    }
  }

  private instance(value: object, type: string): void {
    if (!isGenuine(value, type)) refuse(`a proxy or an imitation of a ${type}`);
    if (type === "Map") this.map(value as Map<unknown, unknown>);
    else if (type === "Set") this.set(value as Set<unknown>);
    else if (type === "Date") this.date(value as Date);
    else if (type === "RegExp") this.regExp(value as RegExp);
    else if (ERROR_TYPES.includes(type)) this.error(value as Error, type);
    else if (BINARY_TYPES.includes(type)) this.binary(value as ArrayBuffer | ArrayBufferView, type);
    else this.shared(value);
  }

  /** A plain object whose keys are spelt out, each before its value. */
  private dictionary(value: Record<string, unknown>, bare: boolean): void {
    const keys = Object.keys(value);
    if (Object.getOwnPropertyNames(value).length > keys.length) refuseHiddenKey(value);
    refuseSymbolKeys(value);
    if (this.canonical) sortKeys(keys);
    this.output.tagged(bare && !this.canonical ? Tag.NullPrototypeObject : Tag.Object, keys.length);
    for (let index = 0; index < keys.length; index++) {
      this.output.string(keys[index]);
      const item = value[keys[index]];
      // A getter may have deleted it.
      if (item === undefined && !Object.hasOwn(value, keys[index])) refuseHiddenKey(value);
      this.child(keys[index], item);
    }
  }

  private root(value: unknown, wantsTwin: boolean): void {
    const { records, ancestors } = this;
    records.beginValue();
    if (!this.canonical && typeof value === "object" && value !== null && this.rootRecord(value, wantsTwin)) {
      if (ancestors.length > 0) ancestors.pop();
    } else {
      records.forgetOutput();
      this.value(value);
    }
  }

  /** Most values are records, which at the root need none of a container's checks. False for anything else. */
  private rootRecord(value: object, wantsTwin: boolean): boolean {
    const { records } = this;
    const shape = records.expectedShapeOf(value, 0);
    if (shape === undefined) {
      return prototypeOf(value) === Object.prototype && records.write(value as Record<string, unknown>, 0, wantsTwin);
    }
    records.writeCompiled(value, shape, wantsTwin);
    return true;
  }

  private array(value: unknown[]): void {
    const { length } = value;
    checkSize(length);
    this.output.tagged(Tag.Array, length);
    for (let index = 0; index < length; index++) {
      const item = value[index];
      if (typeof item === "number") this.output.number(item);
      else if (typeof item === "string") this.output.string(item);
      else if (item === undefined && !(index in value)) return this.sparseRest(value, index, length);
      else this.child(index, item);
    }
    if (value.length !== length || !isSurelyBare(value)) refuseNamedKeys(value, length + 1);
  }

  /** From the first hole on. It goes by the keys, which may be very much fewer than the indexes. */
  private sparseRest(value: unknown[], firstHole: number, length: number): void {
    const names = Object.getOwnPropertyNames(value);
    const items = names.indexOf("length");
    let next = firstHole;
    for (const index of names.slice(firstHole, items).map(Number)) {
      if (!(index >= next && index < length)) continue;
      this.output.repeat(Tag.Hole, index - next);
      this.child(index, value[index]);
      next = index + 1;
    }
    this.output.repeat(Tag.Hole, length - next);
    refuseNamedKeys(value, items + 1);
  }

  // Loops and not callbacks, whose frames would use up the stack before the depth limit is reached.

  private map(value: Map<unknown, unknown>): void {
    refuseOwnKeys(value, keysFromFreezing);
    const entries = [...value];
    this.output.tagged(Tag.Map, entries.length);
    const bounds = [this.output.length];
    for (let position = 0; position < entries.length; position++) {
      const key = entries[position][0];
      this.child(() => `.keys()[${position}]`, key);
      this.child(() => `.get(${describe(key)})`, entries[position][1]);
      if (this.canonical) bounds.push(this.output.length);
    }
    this.output.sortBetween(bounds);
  }

  private set(value: Set<unknown>): void {
    refuseOwnKeys(value, keysFromFreezing);
    const members = [...value];
    this.output.tagged(Tag.Set, members.length);
    const bounds = [this.output.length];
    for (let position = 0; position < members.length; position++) {
      this.child(() => `.values()[${position}]`, members[position]);
      if (this.canonical) bounds.push(this.output.length);
    }
    this.output.sortBetween(bounds);
  }

  private date(value: Date): void {
    refuseOwnKeys(value, keysFromFakeClock);
    this.output.byte(Tag.Date);
    this.output.number(value.getTime());
  }

  private regExp(value: RegExp): void {
    refuseNamedKeys(value, 1);
    this.output.byte(Tag.RegExp);
    this.output.string(value.source);
    this.output.string(value.flags);
    this.child("lastIndex", value.lastIndex);
  }

  private error(value: Error, type: string): void {
    refuseSymbolKeys(value);
    let keys = Object.getOwnPropertyNames(value);
    // Firefox keeps the stack behind the prototype.
    if (!keys.includes("stack") && value.stack) keys.push("stack");
    if (this.canonical) keys = keys.filter((key) => !isOrigin(value, key)).sort();
    this.output.byte(Tag.Error);
    this.output.tagged(ERROR_TYPES.indexOf(type), keys.length);
    for (const key of keys) {
      this.output.string(key);
      this.output.byte(Number(!this.canonical && Object.prototype.propertyIsEnumerable.call(value, key)));
      this.child(key, Reflect.get(value, key));
    }
  }

  private binary(value: ArrayBuffer | ArrayBufferView, type: string): void {
    const bytes = bytesOf(value) ?? refuse(`a detached ${type}, or an imitation of one`);
    if (!ArrayBuffer.isView(value) && value.resizable) refuse("a resizable ArrayBuffer");
    this.output.byte(Tag.Binary);
    this.output.tagged(BINARY_TYPES.indexOf(type), bytes.length);
    this.output.raw(bytes);
    refuseNamedKeys(value, 0);
  }

  private shared(value: object): void {
    const reference = references.get(value) ?? refuse(describeInstance(value));
    reference.assertUsable();
    this.children.push(reference);
    this.output.tagged(Tag.Shared, reference.address);
    if (!this.canonical) return;
    // An address alone may later be another object's.
    this.output.number(reference.heap.id);
    this.output.number(reference.serial);
  }
}
