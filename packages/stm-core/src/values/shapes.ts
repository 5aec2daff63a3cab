// The key lists of the records that this thread has met, so that a key is not encoded, or decoded
// and interned, each time. A blob still spells its keys out: threads share no table.
//
//   shape   | Tag.Record | bucket:16 | count:8 | each key, as a string value | zeros, to a multiple of four |

import { ByteWriter } from "./ByteWriter.js";
import { type CompiledShape, compileShape } from "./compiled.js";
import { Tag } from "./format.js";

/** Past these an object is taken for a dictionary, whose keys are unlikely to recur. */
export const MOST_KEYS = 32;
const MOST_CHARACTERS = 512;
const BUCKET_BITS = 9;
const BUCKETS = 2 ** BUCKET_BITS;
const SHAPES_PER_BUCKET = 4;
/** New code is slow until V8 has optimised it, so only a shape that is in steady use gains by it. */
const USES_BEFORE_COMPILING = 1000;

/** The keys of a plain object, in their order. */
export class Shape {
  /** A key is also one of `Object.prototype`, so assigning to it might not make a property. */
  readonly shadows: boolean;
  compiled: CompiledShape | undefined = undefined;
  private uses = 0;

  /** `words` are the encoding, little-endian. */
  constructor(
    readonly keys: readonly string[],
    readonly words: Int32Array,
  ) {
    this.shadows = keys.some((key) => key in Object.prototype);
  }

  /** Counts one record, and gives the shape's own code if it has any. */
  use(): CompiledShape | undefined {
    if (this.compiled === undefined && ++this.uses === USES_BEFORE_COMPILING) {
      this.uses = 0;
      if (!this.shadows) this.compiled = compileShape(this.keys);
    }
    return this.compiled;
  }
}

const NONE: readonly Shape[] = [];
const buckets = new Array<readonly Shape[]>(BUCKETS).fill(NONE);
/** By their number of keys. Records tend to come in runs, which then need no hashing. */
const latest = new Array<Shape | undefined>(MOST_KEYS + 1).fill(undefined);
const scratch = new ByteWriter();

function addShape(keys: readonly string[], bucket: number): Shape {
  scratch.length = 0;
  scratch.words(Int32Array.of(Tag.Record | (bucket << 8) | (keys.length << 24)));
  for (const key of keys) scratch.string(key);
  while (scratch.length % 4 !== 0) scratch.byte(0);
  const words = Int32Array.from({ length: scratch.length / 4 }, (_, at) => scratch.view.getInt32(at * 4, true));
  const shape = new Shape(keys, words);
  buckets[bucket] = [shape, ...buckets[bucket].slice(0, SHAPES_PER_BUCKET - 1)];
  return shape;
}

export function areSame(left: readonly string[], right: readonly string[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

function findShape(keys: readonly string[]): Shape | undefined {
  let hash = 0;
  let characters = 0;
  for (let index = 0; index < keys.length; index++) {
    const { length } = keys[index];
    characters += length;
    if (length > 0) hash = Math.imul(hash + (length << 8) + keys[index].charCodeAt(length - 1), 0x9e3779b1);
  }
  if (characters > MOST_CHARACTERS) return undefined;
  const bucket = hash >>> (32 - BUCKET_BITS);
  const shapes = buckets[bucket];
  for (let index = 0; index < shapes.length; index++) if (areSame(shapes[index].keys, keys)) return shapes[index];
  return addShape(keys, bucket);
}

/** The shape with these keys, which it may keep, unless they are too many or too long for one. */
export function shapeOf(keys: readonly string[]): Shape | undefined {
  if (keys.length > MOST_KEYS) return undefined;
  const guess = latest[keys.length];
  return guess !== undefined && areSame(guess.keys, keys) ? guess : (latest[keys.length] = findShape(keys));
}

/** The shapes that an encoding with this first word could be. */
export function shapesFor(header: number): readonly Shape[] {
  return buckets[(header >> 8) & (BUCKETS - 1)];
}

/** How many keys follow this first word. */
export function keyCountOf(header: number): number {
  return header >>> 24;
}
