import { Refusal, type Step } from "../values/Refusal.js";

/** A handle nests three times as deep as its shape, and structured cloning must have the stack for that. */
const MAX_SHAPE_DEPTH = 100;
const MAX_SHAPE_PARTS = 2 ** 22;

type Convert<Result> = (value: unknown, walk: ShapeWalk<Result>) => Result;

/** A walk over what is shared, or over its handle. A part that recurs is converted once, and counted each time. */
export class ShapeWalk<Result> {
  /** Null for the parts that are still being converted. */
  readonly #met = new Map<unknown, { result: Result; parts: number } | null>();
  #parts = 0;
  #depth = 0;

  private constructor(private readonly convert: Convert<Result>) {}

  /** `convert` calls `child` for each part of the value that it is given, and may throw a `Refusal`. */
  static run<Result>(root: unknown, convert: Convert<Result>): Result {
    try {
      return new ShapeWalk(convert).#visit(root);
    } catch (thrown) {
      throw Refusal.toError(thrown);
    }
  }

  child(step: Step, value: unknown): Result {
    if (++this.#depth > MAX_SHAPE_DEPTH) {
      throw new Refusal((path) => new RangeError(`${path} is nested more than ${MAX_SHAPE_DEPTH} deep for a handle`));
    }
    try {
      return this.#visit(value);
    } catch (thrown) {
      throw Refusal.via(step, thrown);
    } finally {
      this.#depth--;
    }
  }

  #visit(value: unknown): Result {
    const met = this.#met.get(value);
    if (met === null) throw new Refusal((path) => new TypeError(`${path} is a cycle, which a handle cannot have`));
    const before = this.#parts;
    if ((this.#parts += met?.parts ?? 1) > MAX_SHAPE_PARTS) {
      throw new RangeError(
        `value is too large for a handle: the limit is ${MAX_SHAPE_PARTS} parts, and a part counts each time it is ` +
          "reached. Store the objects in a shared collection, and share that.",
      );
    }
    if (met !== undefined) return met.result;
    this.#met.set(value, null);
    const result = this.convert(value, this);
    this.#met.set(value, { result, parts: this.#parts - before });
    return result;
  }
}
