import type { ByteWriter } from "./ByteWriter.js";
import { SpeltShapes } from "./SpeltShapes.js";
import { baseAt, detached } from "./Twinning.js";
import type { Walk } from "./Walk.js";
import { refuseHiddenKey, refuseSymbolKeys } from "./admission.js";
import { DEEPEST_COMPILED, type FieldSink } from "./compiled.js";
import { Tag } from "./format.js";
import { type Shape, shapeOf } from "./shapes.js";

/** The part of an encoder that writes plain objects by their shapes. A record that is its own base needs no checks. */
export class RecordWriter implements FieldSink {
  readonly output: ByteWriter;
  private readonly spelt = new SpeltShapes();
  /** The shape that the output still starts with, from the last value. */
  private leading: Shape | undefined = undefined;
  /** By depth, as a record tends to be like the last one at its own. */
  private readonly latest = new Array<Shape | undefined>(DEEPEST_COMPILED + 1).fill(undefined);
  /** The latest, once it has come twice in a row. */
  private readonly guesses = new Array<Shape | undefined>(DEEPEST_COMPILED + 1).fill(undefined);

  constructor(private readonly walk: Walk) {
    this.output = walk.output;
  }

  beginValue(): void {
    this.spelt.clear();
  }

  /** For when anything but a record is about to be written at the start of the output. */
  forgetOutput(): void {
    this.leading = undefined;
  }

  /** Any object's shape, if it is the one expected at this depth. It is then plain, and no draft. */
  expectedShapeOf(value: object, base: unknown, depth: number): Shape | undefined {
    const guess = depth <= DEEPEST_COMPILED ? this.guesses[depth] : undefined;
    if (guess === undefined) return undefined;
    return guess.compiled?.describes(value, value === base) ? guess : (this.guesses[depth] = undefined);
  }

  /** For a shape from `expectedShapeOf`, or one that has been found to describe the record as well. Returns the twin. */
  writeCompiled(record: object, base: unknown, shape: Shape): object {
    const isNew = record !== base;
    if (isNew) refuseSymbolKeys(record);
    this.shape(shape);
    const twin = shape.compiled?.write(this, record, base, isNew && this.walk.twinning.isOn);
    return twin === undefined ? record : Object.freeze(twin);
  }

  /** Writes a plain object and returns its twin, unless it can have no shape. */
  write(record: Record<string, unknown>, base: unknown, depth: number): object | undefined {
    const keys = Object.getOwnPropertyNames(record);
    const shape = shapeOf(keys);
    if (shape === undefined) return undefined;
    if (depth <= DEEPEST_COMPILED && shape.use() !== undefined && Object.keys(record).length === keys.length) {
      if (this.latest[depth] === shape) this.guesses[depth] = shape;
      else this.latest[depth] = shape;
      return this.writeCompiled(record, base, shape);
    }
    const isNew = record !== base;
    if (isNew) refuseSymbolKeys(record);
    this.shape(shape);
    const { twinning } = this.walk;
    if (isNew && shape.shadows) twinning.giveUp();
    const twin: Record<string, unknown> | undefined = isNew && twinning.isOn ? {} : undefined;
    let index = 0;
    // This kind of loop reads a property with no lookup, and passes over one that is not enumerable.
    for (const key in record) {
      if (key !== keys[index]) break;
      index++;
      let item = record[key];
      if (typeof item === "number") this.output.number(item);
      else item = this.field(record, base, key, item);
      if (twin !== undefined) twin[key] = item;
    }
    if (index < keys.length) refuseHiddenKey(record);
    return twin === undefined ? record : Object.freeze(twin);
  }

  field(record: object, base: unknown, key: string, item: unknown): unknown {
    const { walk } = this;
    if (typeof item === "string") {
      this.output.string(item);
      return record !== base && walk.twinning.allows(item.length) ? detached(item) : item;
    }
    // A getter may have deleted it.
    if (item === undefined && !Object.hasOwn(record, key)) refuseHiddenKey(record);
    if (typeof item !== "object" || item === null) return walk.child(key, item);
    // Most values are one record of primitives, so the root is listed only once it turns out to have more in it.
    if (walk.ancestors.length === 0) walk.ancestors.push(record);
    return walk.child(key, item, record === base ? item : baseAt(base, key));
  }

  private shape(shape: Shape): void {
    const { output, spelt } = this;
    const { length } = output;
    if (length === 0) {
      if (this.leading === shape) output.length = shape.words.length * 4;
      else output.words((this.leading = shape).words);
      return;
    }
    const offset = spelt.offsetOf(shape);
    if (offset >= 0) return output.tagged(Tag.RecordLike, offset);
    // An empty record is shorter as it is.
    if (shape.keys.length > 0) spelt.add(shape, length);
    output.words(shape.words);
  }
}
