// From a user's key to what the tree stores, and back.

import { steadyCopy } from "../encoding.js";
import { type StoredKey, rankOf } from "./ranks.js";
import {
  END,
  bigIntFrom,
  readNumber,
  spellBigInt,
  spellBytes,
  spellNumber,
  spellString,
  stringFrom,
} from "./spelling.js";

/** What a `TransactionalSortedMap` can have as a key. The kinds sort in this order, with all binary data as one. */
export type SortedKey = number | bigint | Date | string | ArrayBuffer | ArrayBufferView | readonly SortedKey[];

/** As a constraint it admits the same types. It names no primitive, or the key "a" would be inferred as the type "a". */
export type Sortable =
  | Pick<number, "toFixed">
  | Pick<bigint, typeof Symbol.toStringTag>
  | Pick<string, "charCodeAt">
  | Date
  | ArrayBuffer
  | ArrayBufferView
  | readonly Sortable[];

/** The first character of a spelling. They ascend as the kinds do. */
const enum Kind {
  Number = "1",
  BigInt = "2",
  Date = "3",
  String = "4",
  Binary = "5",
  Array = "6",
}

/** A full branch of the longest ranks is still a value that a cell can hold. */
const LONGEST_RANK = 2 ** 20;

function checkLength(length: number): void {
  if (length <= LONGEST_RANK) return;
  throw new RangeError(`The key is too long: a sorted map's keys are limited to ${LONGEST_RANK} characters or bytes`);
}

function refuse(name: string, what: unknown): never {
  const kinds = "a number, bigint, date, string, binary data or an array of those";
  throw new TypeError(`${name} must be ${kinds}, but is ${String(what)}`);
}

/** Unlike `instanceof`, it holds across realms. */
function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

function bytesIn(key: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(key)) return new Uint8Array(key.buffer, key.byteOffset, key.byteLength);
  return hasTag(key, "ArrayBuffer") ? new Uint8Array(key as ArrayBuffer) : undefined;
}

/** One key's spelling under way: the indexes that lead to the current part, and the binary data so far. */
interface Walk {
  readonly name: string;
  readonly path: number[];
  readonly binaries: unknown[];
}

function spellArray(items: readonly unknown[], walk: Walk): string {
  let text: string = Kind.Array;
  for (let index = 0; index < items.length; index++) {
    walk.path.push(index);
    text += spell(items[index], walk);
    walk.path.pop();
    checkLength(text.length);
  }
  return text + END;
}

function spell(key: unknown, walk: Walk): string {
  if (typeof key === "number" && key === key) return Kind.Number + spellNumber(key);
  if (typeof key === "string") return (checkLength(key.length), Kind.String + spellString(key));
  if (typeof key === "bigint") return Kind.BigInt + spellBigInt(key);
  if (Array.isArray(key)) return spellArray(key, walk);
  const time = hasTag(key, "Date") ? (key as Date).getTime() : undefined;
  if (time !== undefined && time === time) return Kind.Date + spellNumber(time);
  const bytes = bytesIn(key);
  if (bytes !== undefined) {
    checkLength(bytes.length);
    walk.binaries.push(key);
    return Kind.Binary + spellBytes(bytes);
  }
  const name = walk.name + walk.path.map((index) => `[${index}]`).join("");
  if (time !== undefined) refuse(name, "an invalid date");
  if (typeof key === "function") refuse(name, "a function");
  return refuse(name, typeof key === "object" && key !== null ? "an object" : key);
}

function spelledKey(key: unknown, name: string): StoredKey {
  if (typeof key === "string") {
    checkLength(key.length);
    // Nothing follows it, so it needs no end and no escapes.
    return Kind.String + key;
  }
  const walk: Walk = { name, path: [], binaries: [] };
  const rank = spell(steadyCopy(key), walk);
  checkLength(rank.length);
  return walk.binaries.length === 0 ? rank : [rank, ...walk.binaries];
}

/** Runs the key's getters, once. If it is no key, the error calls it `name`. */
export function encodeKey(key: unknown, name = "key"): StoredKey {
  return typeof key === "number" && key === key ? key + 0 : spelledKey(key, name);
}

/** How far a spelling, and the binary data that goes with it, have been read. */
interface Reading {
  readonly key: StoredKey;
  readonly text: string;
  position: number;
  binaries: number;
}

function take(reading: Reading, length: number): string {
  return reading.text.slice(reading.position, (reading.position += length));
}

function readToEnd(reading: Reading): string {
  const spelling = take(reading, reading.text.indexOf(END, reading.position) - reading.position);
  reading.position++;
  return spelling;
}

function read(reading: Reading): unknown {
  switch (reading.text[reading.position++] as Kind) {
    case Kind.Number:
      return readNumber(reading);
    case Kind.BigInt: {
      const count = readNumber(reading);
      return bigIntFrom(count, take(reading, Math.abs(count)));
    }
    case Kind.Date:
      return new Date(readNumber(reading));
    case Kind.String:
      return stringFrom(readToEnd(reading));
    case Kind.Binary:
      readToEnd(reading);
      return (reading.key as readonly unknown[])[++reading.binaries];
    case Kind.Array: {
      const items: unknown[] = [];
      while (reading.text[reading.position] !== END) items.push(read(reading));
      reading.position++;
      return Object.freeze(items);
    }
  }
}

export function decodeKey(key: StoredKey): unknown {
  if (typeof key === "number") return key;
  const text = rankOf(key) as string;
  return text[0] === Kind.String ? text.slice(1) : read({ key, text, position: 0, binaries: 0 });
}
