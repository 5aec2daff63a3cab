import type { ByteWriter } from "./ByteWriter.js";
import { Refusal } from "./Refusal.js";
import { SpeltShapes } from "./SpeltShapes.js";
import { refuseHiddenKey, refuseSymbolKeys } from "./admission.js";
import { DEEPEST_COMPILED, type FieldSink } from "./compiled.js";
import { Tag } from "./format.js";
import { type Shape, shapeOf } from "./shapes.js";
import { suitsTwin } from "./twins.js";

/** The walk that a record is a part of. */
interface Walk {
  readonly output: ByteWriter;
  readonly ancestors: object[];
  container(value: object): void;
  otherPrimitive(value: unknown): void;
}

/** The part of an encoder that writes plain objects by their shapes. */
export class RecordWriter implements FieldSink {
  readonly output: ByteWriter;
  /** What decoding the output would give, if that was asked for and every field suits it. */
  twin: object | undefined = undefined;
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
  expectedShapeOf(value: object, depth: number): Shape | undefined {
    const guess = depth <= DEEPEST_COMPILED ? this.guesses[depth] : undefined;
    if (guess === undefined) return undefined;
    return guess.compiled?.describes(value) ? guess : (this.guesses[depth] = undefined);
  }

  /** For a shape from `expectedShapeOf`, or one that has been found to describe the record as well. */
  writeCompiled(record: object, shape: Shape, wantsTwin: boolean): void {
    refuseSymbolKeys(record);
    this.shape(shape);
    const twin = shape.compiled?.write(this, record, wantsTwin);
    if (twin !== undefined) this.twin = Object.freeze(twin);
  }

  /** Writes a plain object, unless it can have no shape. */
  write(record: Record<string, unknown>, depth: number, wantsTwin: boolean): boolean {
    const keys = Object.getOwnPropertyNames(record);
    const shape = shapeOf(keys);
    if (shape === undefined) return false;
    if (depth <= DEEPEST_COMPILED && shape.use() !== undefined && Object.keys(record).length === keys.length) {
      if (this.latest[depth] === shape) this.guesses[depth] = shape;
      else this.latest[depth] = shape;
      this.writeCompiled(record, shape, wantsTwin);
      return true;
    }
    refuseSymbolKeys(record);
    this.shape(shape);
    let twin: Record<string, unknown> | undefined = wantsTwin && !shape.shadows ? {} : undefined;
    let index = 0;
    // This kind of loop reads a property with no lookup, and passes over one that is not enumerable.
    for (const key in record) {
      if (key !== keys[index]) break;
      index++;
      const item = record[key];
      if (typeof item === "number") this.output.number(item);
      else this.field(record, key, item);
      if (twin !== undefined && suitsTwin(item)) twin[key] = item;
      else twin = undefined;
    }
    if (index < keys.length) refuseHiddenKey(record);
    if (twin !== undefined) this.twin = Object.freeze(twin);
    return true;
  }

  field(record: object, key: string, item: unknown): void {
    if (typeof item === "string") return this.output.string(item);
    // A getter may have deleted it.
    if (item === undefined && !Object.hasOwn(record, key)) refuseHiddenKey(record);
    const { walk } = this;
    try {
      if (typeof item !== "object" || item === null) return walk.otherPrimitive(item);
      // Most values are one record of primitives, so the root is listed only once it turns out to have more in it.
      if (walk.ancestors.length === 0) walk.ancestors.push(record);
      walk.container(item);
    } catch (thrown) {
      throw Refusal.via(key, thrown);
    }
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
