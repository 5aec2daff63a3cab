import { type Shape, areSame } from "./shapes.js";

/** A value with more kinds of record than this spells the later ones out each time. */
const MOST_LISTED = 16;

/** The shapes that one value has spelt out, and where. Its other records of those shapes only point there. */
export class SpeltShapes {
  private count = 0;
  private readonly shapes: Shape[] = [];
  private readonly offsets: number[] = [];

  clear(): void {
    this.count = 0;
  }

  add(shape: Shape, offset: number): void {
    const { count } = this;
    if (count === MOST_LISTED) return;
    this.shapes[count] = shape;
    this.offsets[count] = offset;
    this.count = count + 1;
  }

  /** Or -1. It goes by the keys, so that a value's bytes do not depend on which shapes the thread has forgotten. */
  offsetOf(shape: Shape): number {
    const { shapes, count } = this;
    for (let index = 0; index < count; index++) {
      if (shapes[index] === shape || areSame(shapes[index].keys, shape.keys)) return this.offsets[index];
    }
    return -1;
  }

  shapeAt(offset: number): Shape | undefined {
    const { offsets, count } = this;
    for (let index = 0; index < count; index++) if (offsets[index] === offset) return this.shapes[index];
    return undefined;
  }
}
