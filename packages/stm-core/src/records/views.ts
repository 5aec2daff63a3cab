// Objects that have a record's fields and nothing else.

import type { Cells } from "../cells/Cells.js";
import { atomically } from "../transaction/inlining.js";
import type { Home } from "./access.js";
import { defineFields, newKit } from "./accessors.js";

/** Makes the views of one shape. `read` copies the fields that start at a cell. */
export function viewMaker(
  names: readonly string[],
  read: (cells: Cells, first: number) => object,
): (home: Home) => (tag: number, id: number) => object {
  const { View, ofView, viewsIn } = newKit();
  function copy(this: object): object {
    const [home, tag, id] = View.placeOf(this);
    return atomically(() => read(home.cellsWith(tag, id), tag + 1));
  }
  // Behind the fields, so that a field may have any name.
  const fallbacks = Object.create(Object.prototype, {
    toJSON: { value: copy },
    [Symbol.toStringTag]: { value: "Row" },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: copy },
  }) as object;
  Reflect.deleteProperty(View.prototype, "constructor");
  defineFields(View.prototype, fallbacks, names, ofView);
  return viewsIn;
}
