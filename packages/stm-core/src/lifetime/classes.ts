// The shared classes that this thread has loaded. An object carries only a hash of its class's name.

import { OBJECT_BIT, UNVERSIONED_BIT } from "../../kernel/abi.js";
import { hashValue } from "../values/equality.js";

/** @internal A class that has this method makes its own wrappers for objects that the thread did not make. */
export const WRAP = Symbol("wrap");

export interface SharedClass {
  readonly id: number;
  readonly name: string;
  readonly prototype: object;
  /** Its prototype has a getter for `cells`. */
  readonly isLight: boolean;
}

const classesById = new Map<number, SharedClass>();
const classesByPrototype = new WeakMap<object, SharedClass>();

export function addClass(name: string, prototype: object): void {
  const id = (hashValue(name) | OBJECT_BIT) & ~UNVERSIONED_BIT;
  const rival = classesById.get(id) ?? classesByPrototype.get(prototype);
  if (rival !== undefined) {
    throw new TypeError(
      `The shared class "${name}" clashes with "${rival.name}". Register each class once, by its own name.`,
    );
  }
  const sharedClass = { id, name, prototype, isLight: "cells" in prototype };
  classesById.set(id, sharedClass);
  classesByPrototype.set(prototype, sharedClass);
}

export function classWithId(id: number): SharedClass | undefined {
  return classesById.get(id);
}

/** The nearest registered class in a prototype chain. */
export function classOf(prototype: object | null): SharedClass {
  if (prototype === null)
    throw new TypeError("The class is not registered. Call registerSharedClass() after defining it.");
  return classesByPrototype.get(prototype) ?? classOf(Object.getPrototypeOf(prototype) as object | null);
}
