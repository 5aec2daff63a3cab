// Writing the parts of a value that are neither plain objects nor arrays. They come back fresh, so they have no twin.

import { describe } from "../checks.js";
import type { Walk } from "./Walk.js";
import { refuse, refuseNamedKeys, refuseOwnKeys, refuseSymbolKeys } from "./admission.js";
import { bytesOf, describeInstance, isGenuine, keysFromFakeClock, keysFromFreezing } from "./builtins.js";
import { isOrigin } from "./errorOrigin.js";
import { BINARY_TYPES, ERROR_TYPES, Tag } from "./format.js";
import { references } from "./references.js";

/** `type` is the name of its built-in type, or "". */
export function writeInstance(walk: Walk, value: object, type: string): void {
  walk.twinning.giveUp();
  if (!isGenuine(value, type)) refuse(`a proxy or an imitation of a ${type}`);
  if (type === "Map") writeMap(walk, value as Map<unknown, unknown>);
  else if (type === "Set") writeSet(walk, value as Set<unknown>);
  else if (type === "Date") writeDate(walk, value as Date);
  else if (type === "RegExp") writeRegExp(walk, value as RegExp);
  else if (ERROR_TYPES.includes(type)) writeError(walk, value as Error, type);
  else if (BINARY_TYPES.includes(type)) writeBinary(walk, value as ArrayBuffer | ArrayBufferView, type);
  else writeShared(walk, value);
}

// Loops and not callbacks, whose frames would use up the stack before the depth limit is reached.

function writeMap(walk: Walk, value: Map<unknown, unknown>): void {
  refuseOwnKeys(value, keysFromFreezing);
  const entries = [...value];
  walk.output.tagged(Tag.Map, entries.length);
  const bounds = [walk.output.length];
  for (let position = 0; position < entries.length; position++) {
    const key = entries[position][0];
    walk.child(() => `.keys()[${position}]`, key);
    walk.child(() => `.get(${describe(key)})`, entries[position][1]);
    if (walk.canonical) bounds.push(walk.output.length);
  }
  walk.output.sortBetween(bounds);
}

function writeSet(walk: Walk, value: Set<unknown>): void {
  refuseOwnKeys(value, keysFromFreezing);
  const members = [...value];
  walk.output.tagged(Tag.Set, members.length);
  const bounds = [walk.output.length];
  for (let position = 0; position < members.length; position++) {
    walk.child(() => `.values()[${position}]`, members[position]);
    if (walk.canonical) bounds.push(walk.output.length);
  }
  walk.output.sortBetween(bounds);
}

function writeDate(walk: Walk, value: Date): void {
  refuseOwnKeys(value, keysFromFakeClock);
  walk.output.byte(Tag.Date);
  walk.output.number(value.getTime());
}

function writeRegExp(walk: Walk, value: RegExp): void {
  refuseNamedKeys(value, 1);
  walk.output.byte(Tag.RegExp);
  walk.output.string(value.source);
  walk.output.string(value.flags);
  walk.child("lastIndex", value.lastIndex);
}

function writeError(walk: Walk, value: Error, type: string): void {
  refuseSymbolKeys(value);
  let keys = Object.getOwnPropertyNames(value);
  // Firefox keeps the stack behind the prototype.
  if (!keys.includes("stack") && value.stack) keys.push("stack");
  if (walk.canonical) keys = keys.filter((key) => !isOrigin(value, key)).sort();
  walk.output.byte(Tag.Error);
  walk.output.tagged(ERROR_TYPES.indexOf(type), keys.length);
  for (const key of keys) {
    walk.output.string(key);
    walk.output.byte(Number(!walk.canonical && Object.prototype.propertyIsEnumerable.call(value, key)));
    walk.child(key, Reflect.get(value, key));
  }
}

function writeBinary(walk: Walk, value: ArrayBuffer | ArrayBufferView, type: string): void {
  const bytes = bytesOf(value) ?? refuse(`a detached ${type}, or an imitation of one`);
  if (!ArrayBuffer.isView(value) && value.resizable) refuse("a resizable ArrayBuffer");
  walk.output.byte(Tag.Binary);
  walk.output.tagged(BINARY_TYPES.indexOf(type), bytes.length);
  walk.output.raw(bytes);
  refuseNamedKeys(value, 0);
}

function writeShared(walk: Walk, value: object): void {
  const reference = references.get(value) ?? refuse(describeInstance(value));
  reference.assertUsable();
  walk.children.push(reference);
  walk.output.tagged(Tag.Shared, reference.address);
  if (!walk.canonical) return;
  // An address alone may later be another object's.
  walk.output.number(reference.heap.id);
  walk.output.number(reference.serial);
}
