// A wrapper's `cells` is a named property, which V8 reads quickly however many classes there are, and is hidden from
// `Object.keys`. Defining such a property takes as long as all the rest of making an object. So the classes that
// programs make by the million keep their cells under a symbol instead. The lifetime benchmark shows it.

import type { Cells } from "../cells/Cells.js";

const CELLS = Symbol("cells");

/** A symbol's property is enumerable, so this keeps deep equality and printing out of the heap. */
class Opaque {
  readonly #cells: Cells;

  constructor(cells: Cells) {
    this.#cells = cells;
  }

  get cells(): Cells {
    return this.#cells;
  }
}

interface Light {
  [CELLS]: Opaque;
}

/** Call it before the class is registered. */
export function makeLight(prototype: object): void {
  Object.defineProperty(prototype, "cells", {
    get(this: Light): Cells {
      return this[CELLS].cells;
    },
  });
}

export function giveCells(wrapper: object, cells: Cells): void {
  if (cells.hold.sharedClass.isLight) (wrapper as Light)[CELLS] = new Opaque(cells);
  else Object.defineProperty(wrapper, "cells", { value: cells });
}
