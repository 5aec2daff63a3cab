// Properties that stand for cells.

import type { Cells } from "../cells/Cells.js";
import { describe } from "../checks.js";
import { nodeVm } from "../platform.js";
import { type Home, readField, readTagged, writeField, writeTagged } from "./access.js";

type Accessors = (index: number, name: string) => PropertyDescriptor;

/** The code that touches the objects of one shape. */
interface Kit {
  /** For objects that have `cells`. */
  readonly ofCells: Accessors;
  /** For views, whose prototype is `View`'s. */
  readonly ofView: Accessors;
  readonly View: { prototype: object; placeOf(view: object): [home: Home, tag: number, id: number] };
  readonly viewsIn: (home: Home) => (tag: number, id: number) => object;
}

/** It refers to nothing outside itself and has no branch, so that its text can be compiled again, and tried. */
function kitFor(
  read: typeof readField,
  write: typeof writeField,
  readView: typeof readTagged,
  writeView: typeof writeTagged,
): Kit {
  class View {
    readonly #home: Home;
    readonly #tag: number;
    readonly #id: number;

    constructor(home: Home, tag: number, id: number) {
      this.#home = home;
      this.#tag = tag;
      this.#id = id;
    }

    static placeOf(view: View): [Home, number, number] {
      return [view.#home, view.#tag, view.#id];
    }

    static accessors(this: void, index: number, name: string): PropertyDescriptor {
      const offset = 1 + index;
      return {
        get(this: View): unknown {
          const tag = this.#tag;
          return readView(this.#home, tag, this.#id, tag + offset);
        },
        set(this: View, value: unknown): void {
          const tag = this.#tag;
          writeView(this.#home, tag, this.#id, tag + offset, value, name);
        },
      };
    }
  }
  const ofCells: Accessors = (index, name) => ({
    get(this: { cells: Cells }): unknown {
      return read(this.cells, index);
    },
    set(this: { cells: Cells }, value: unknown): void {
      write(this.cells, index, value, name);
    },
  });
  // Whatever a caller passes, a view reaches no cell before its object's first.
  return { ofCells, ofView: View.accessors, View, viewsIn: (home) => (tag, id) => new View(home, tag >>> 0, id) };
}

let copies = 0;

/** The count makes each text different, or V8 would share one compilation between them. */
function copyOfKitFor(): typeof kitFor {
  return new Function(`"use strict"; return ${String(kitFor)}; // ${copies++}`)() as typeof kitFor;
}

/** Not in a page, whose policy may report the try. A flag may forbid it too, and a bundler may have added helpers. */
function tryCopy(): boolean {
  if (nodeVm === undefined) return false;
  try {
    const ignore = (): void => {};
    const { ofCells, ofView, View, viewsIn } = copyOfKitFor()(ignore, ignore, ignore, ignore);
    const view = viewsIn({} as Home)(0, 1);
    for (const { get, set } of [ofCells(0, ""), ofView(0, "")]) set?.call(view, get?.call(view));
    return View.placeOf(view)[2] === 1;
  } catch {
    return false;
  }
}

let canCopy: boolean | undefined;

/**
 * V8 learns about objects for each place in the source, and gives up on a place that has met more than four
 * shapes. So each shape gets its own copy of the code, where that is allowed. The record benchmarks show it.
 */
export function newKit(): Kit {
  canCopy ??= tryCopy();
  return (canCopy ? copyOfKitFor() : kitFor)(readField, writeField, readTagged, writeTagged);
}

export function unknownField(key: PropertyKey, names: readonly string[]): TypeError {
  const known = names.length === 0 ? "There are none" : `The fields are ${names.slice(0, 20).map(describe).join(", ")}`;
  return new TypeError(`There is no field ${describe(key)}. ${known}${names.length > 20 ? " and more" : ""}.`);
}

/**
 * Gives `prototype` the fields, and behind them a refusal of any other assignment, which in sloppy code even a
 * frozen object would ignore. A field's accessor is found first, so no quick path meets the proxy.
 */
export function defineFields(prototype: object, parent: object, names: readonly string[], accessors: Accessors): void {
  const refusal = new Proxy(Object.create(parent) as object, {
    set(_, key) {
      throw unknownField(key, names);
    },
  });
  Object.setPrototypeOf(prototype, refusal);
  names.forEach((name, index) =>
    Object.defineProperty(prototype, name, { ...accessors(index, name), enumerable: true }),
  );
}
