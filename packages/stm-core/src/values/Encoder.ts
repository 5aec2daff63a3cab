import { ByteWriter, checkSize } from "./ByteWriter.js";
import { define } from "./Decoder.js";
import { RecordWriter } from "./RecordWriter.js";
import { Refusal, type Step } from "./Refusal.js";
import { Twinning, baseAt, detached, positionIn } from "./Twinning.js";
import type { Walk } from "./Walk.js";
import {
  prototypeOf,
  refuse,
  refuseDepth,
  refuseHiddenKey,
  refuseNamedKeys,
  refuseSymbolKeys,
  undrafted,
} from "./admission.js";
import { isSurelyBare } from "./bareArrays.js";
import { builtinNameOf } from "./builtins.js";
import { MAX_DEPTH, SMALL_VALUE_BYTES, Tag } from "./format.js";
import { writeInstance } from "./instances.js";
import type { Reference } from "./references.js";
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

/**
 * Turns one value into bytes, or throws an error that names the part it cannot store. Each step of the walk is given
 * the part's base and returns its twin, as Twinning.ts explains.
 */
export class Encoder implements Walk {
  /** Getters run during encoding and may encode too, so each use takes its own encoder. */
  private static idle: Encoder | undefined;

  readonly output = new ByteWriter();
  readonly children: Reference[] = [];
  canonical = false;
  readonly ancestors: object[] = [];
  readonly twinning = new Twinning();
  /** What decoding the output would give, if that could be made on the way. */
  twin: object | undefined = undefined;
  private readonly records = new RecordWriter(this);
  /** The large parts that a rehearsal has walked. */
  private sizes: Map<object, number> | undefined = undefined;

  /**
   * Call `recycle` when done with the result. The first pass is a rehearsal, which refuses a graph that
   * expands past the limit without expanding it. Unless it skipped something, it is also the last.
   * `base` must have come from the cache.
   */
  static encode(value: unknown, canonical: boolean, base?: unknown, name?: string): Encoder {
    const encoder = Encoder.idle ?? new Encoder();
    Encoder.idle = undefined;
    encoder.canonical = canonical;
    encoder.output.rehearsing = true;
    try {
      encoder.root(value, value === base ? undefined : base);
      encoder.sizes = undefined;
      if (encoder.output.skipped > 0) encoder.perform(value);
      checkSize(encoder.output.length);
    } catch (thrown) {
      throw Refusal.toError(thrown, name);
    }
    return encoder;
  }

  private perform(value: unknown): void {
    const { output } = this;
    const { size } = output;
    checkSize(size);
    output.length = output.skipped = this.children.length = 0;
    output.rehearsing = false;
    this.twin = undefined;
    this.records.forgetOutput();
    // A record asks for all the room that it might need, which near the end must not double the buffer.
    output.reserve(size + MOST_KEYS * SMALL_VALUE_BYTES);
    this.root(value, undefined);
  }

  recycle(): void {
    this.output.length = 0;
    this.twin = undefined;
    if (this.children.length > 0) this.children.length = 0;
    if (this.output.bytes.length <= LARGEST_BUFFER_KEPT) Encoder.idle = this;
  }

  private root(value: unknown, base: unknown): void {
    const { records, ancestors, twinning } = this;
    records.beginValue();
    const isObject = typeof value === "object" && value !== null;
    twinning.begin(isObject && base !== undefined);
    let twin = isObject && !this.canonical ? this.rootRecord(value, base) : undefined;
    if (twin === undefined) {
      records.forgetOutput();
      twin = isObject ? this.container(value, base) : void this.primitive(value);
    } else if (ancestors.length > 0) {
      ancestors.pop();
    }
    if (twinning.isOn && twin !== base) this.twin = twin;
  }

  /** Most values are records, which at the root need none of a container's checks. Undefined for anything else. */
  private rootRecord(value: object, base: unknown): object | undefined {
    const { records } = this;
    const shape = records.expectedShapeOf(value, base, 0);
    if (shape !== undefined) return records.writeCompiled(value, base, shape);
    return prototypeOf(value) === Object.prototype
      ? records.write(value as Record<string, unknown>, base, 0)
      : undefined;
  }

  private text(text: string, isNew: boolean): string {
    this.output.string(text);
    return isNew && this.twinning.allows(text.length) ? detached(text) : text;
  }

  private primitive(value: unknown): unknown {
    const { output } = this;
    if (typeof value === "string") return this.text(value, true);
    if (typeof value === "number") output.number(value);
    else if (typeof value === "boolean") output.byte(value ? Tag.True : Tag.False);
    else if (value === null || value === undefined) output.byte(value === null ? Tag.Null : Tag.Undefined);
    else if (typeof value === "bigint") output.bigInt(value);
    else refuse(`a ${typeof value}`);
    return value;
  }

  child(step: Step, value: unknown, base?: unknown): unknown {
    try {
      return typeof value === "object" && value !== null ? this.container(value, base) : this.primitive(value);
    } catch (thrown) {
      throw Refusal.via(step, thrown);
    }
  }

  private container(given: object, guess: unknown): object {
    const { ancestors, output, records, twinning } = this;
    const knownSize = this.sizes?.get(given);
    if (knownSize !== undefined) {
      output.skip(knownSize);
      return given;
    }
    const isShared = twinning.isShared(given, guess);
    const base = twinning.isOn ? guess : undefined;
    for (let index = 0; !isShared && index < ancestors.length; index++) {
      if (ancestors[index] === given) refuse("a cycle back to an object that contains it");
    }
    const depth = ancestors.push(given);
    if (depth > MAX_DEPTH) refuseDepth();
    const start = output.size;
    const shape = this.canonical ? undefined : records.expectedShapeOf(given, base, depth);
    const twin = shape === undefined ? this.unexpected(given, base, depth) : records.writeCompiled(given, base, shape);
    ancestors.pop();
    const end = output.size;
    if (end > LARGE_VALUE && end - start >= LARGE_PART && output.rehearsing) {
      (this.sizes ??= new Map()).set(given, end - start);
    }
    return twin;
  }

  /** Any container but a record of the expected shape. */
  private unexpected(given: object, base: unknown, depth: number): object {
    const value = given === base ? given : undrafted(given);
    // An unmodified draft of it.
    if (value === base && value !== given) this.twinning.shares++;
    const prototype = prototypeOf(value);
    const type = builtinNameOf(prototype);
    if (type === "Array" && Array.isArray(value)) return this.array(value, Array.isArray(base) ? base : undefined);
    if (type !== "Object") {
      writeInstance(this, value, type);
      return value;
    }
    const record = value as Record<string, unknown>;
    const bare = prototype === null;
    const twin = bare || this.canonical ? undefined : this.records.write(record, base, depth);
    return twin ?? this.dictionary(record, base, bare);
  }

  /** A plain object whose keys are spelt out, each before its value. */
  private dictionary(value: Record<string, unknown>, base: unknown, bare: boolean): object {
    const keys = Object.keys(value);
    const isNew = value !== base;
    if (isNew && Object.getOwnPropertyNames(value).length > keys.length) refuseHiddenKey(value);
    if (isNew) refuseSymbolKeys(value);
    if (this.canonical) sortKeys(keys);
    this.output.tagged(bare && !this.canonical ? Tag.NullPrototypeObject : Tag.Object, keys.length);
    const twin = isNew && this.twinning.allows(keys.length) ? (bare ? (Object.create(null) as object) : {}) : undefined;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      this.output.string(key);
      const item = value[key];
      // A getter may have deleted it.
      if (item === undefined && !Object.hasOwn(value, key)) refuseHiddenKey(value);
      const copy = this.child(
        key,
        item,
        !isNew ? item : typeof item === "object" && this.twinning.isOn ? baseAt(base, key) : undefined,
      );
      if (twin !== undefined && this.twinning.isOn) define(twin, key, copy);
    }
    return twin !== undefined && this.twinning.isOn ? Object.freeze(twin) : value;
  }

  private array(value: unknown[], base: readonly unknown[] | undefined): object {
    const { length } = value;
    const { output, twinning } = this;
    const isNew = value !== base;
    checkSize(length);
    output.tagged(Tag.Array, length);
    const twin = isNew && twinning.allows(length) ? new Array<unknown>(length) : undefined;
    for (let index = 0, position = 0, firstUnshared = 0; index < length; index++, position++) {
      let item = value[index];
      if (typeof item === "number") {
        output.number(item);
      } else if (typeof item === "string") {
        item = this.text(item, isNew);
      } else if (item === undefined && !(index in value)) {
        this.sparseRest(value, index, length);
        return value;
      } else if (base === undefined || !twinning.isOn) {
        item = this.child(index, item);
      } else {
        const { shares } = twinning;
        position = positionIn(base, item, firstUnshared, position);
        item = this.child(index, item, position < base.length ? base[position] : undefined);
        if (twinning.shares !== shares) firstUnshared = position + 1;
      }
      if (twin !== undefined) twin[index] = item;
    }
    if (isNew && (value.length !== length || !isSurelyBare(value))) refuseNamedKeys(value, length + 1);
    return twin !== undefined && twinning.isOn ? Object.freeze(twin) : value;
  }

  /** From the first hole on. It goes by the keys, which may be very much fewer than the indexes. */
  private sparseRest(value: unknown[], firstHole: number, length: number): void {
    this.twinning.giveUp();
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
}
