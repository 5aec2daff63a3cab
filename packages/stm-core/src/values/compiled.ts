// Code of its own for a shape that is used often. V8 gives up on a place in the source that has met many keys, and
// each access there is then a lookup. The record and document benchmarks pay for this.

import { nodeVm } from "../platform.js";
import { type ByteWriter, putNumber, putShortString } from "./ByteWriter.js";
import type { ByteReader } from "./ByteReader.js";
import { STATE } from "./drafts.js";
import { LONG_STRING, SMALL_VALUE_BYTES, Tag } from "./format.js";
import { SHORTEST_SLICE, detached } from "./Twinning.js";

/** Gives a record's values, in order. */
export interface ValueSource {
  readonly input: ByteReader;
  /** Reads any value. It is not asked for a number, a boolean or a short string. */
  value(): unknown;
}

/** Takes a record's values, in order. */
export interface FieldSink {
  readonly output: ByteWriter;
  /** Writes a value that was read from `record`, and is not a number. Returns its twin. */
  field(record: object, base: unknown, key: string, item: unknown): unknown;
}

/** The records that it makes are plain objects, not yet frozen. */
export interface CompiledShape {
  /** Whether an object is plain and no draft, and its names are just these keys, in order and all enumerable. */
  describes(value: object, isShared: boolean): boolean;
  read(source: ValueSource): object;
  /** Reads each field once, and gives a twin if one is wanted. */
  write(sink: FieldSink, record: object, base: unknown, wantsTwin: boolean): object | undefined;
}

/** Its frames are large, so records that lie deeper than this do without it, or a deep value would fill the stack. */
export const DEEPEST_COMPILED = 16;

/** Not in a page, whose policy may report the try. */
let mayCompile = nodeVm !== undefined;
let compilations = 0;

// Small values are read and written in line, with the place kept in a variable.

function readingOf(index: number): string {
  const item = `item${index}`;
  return `
    let ${item};
    tag = view.getUint8(at);
    if (tag === ${Tag.Int32}) {
      ${item} = view.getInt32(at + 1, true);
      at += 5;
    } else if (tag === ${Tag.ShortLatin1}) {
      const length = view.getUint8(at + 1);
      ${item} = input.latin1At(at + 2, length);
      at += 2 + length;
    } else if (tag === ${Tag.Double}) {
      ${item} = view.getFloat64(at + 1, true);
      at += 9;
    } else if (tag === ${Tag.True} || tag === ${Tag.False}) {
      ${item} = tag === ${Tag.True};
      at++;
    } else {
      input.position = at;
      ${item} = source.value();
      at = input.position;
    }`;
}

function writingOf(index: number, room: number): string {
  const item = `item${index}`;
  return `
    let ${item} = record[key${index}];
    if (typeof ${item} === "number") {
      if ((${item} | 0) === ${item} && ${item} !== 0) {
        view.setUint8(at, ${Tag.Int32});
        view.setInt32(at + 1, ${item}, true);
        at += 5;
      } else if (${item} > 0 || ${item} < 0) {
        view.setUint8(at, ${Tag.Double});
        view.setFloat64(at + 1, ${item}, true);
        at += 9;
      } else {
        at = putNumber(view, at, ${item});
      }
    } else if (typeof ${item} === "boolean") {
      view.setUint8(at++, ${item} ? ${Tag.True} : ${Tag.False});
    } else if (typeof ${item} === "string" && ${item}.length < ${LONG_STRING} && (end = putShortString(view, at, ${item})) >= 0) {
      at = end;
      if (wantsTwin && ${item}.length >= ${SHORTEST_SLICE}) ${item} = detached(${item});
    } else {
      output.length = at;
      ${item} = sink.field(record, base, key${index}, ${item});
      output.makeRoom(${room});
      view = output.view;
      at = output.length;
    }`;
}

/** Only numbers go into it: the keys come as arguments. The last keeps V8 from sharing a compilation. */
function sourceFor(count: number): string {
  const each = (text: (index: number) => string): string[] => Array.from({ length: count }, (_, index) => text(index));
  const room = count * SMALL_VALUE_BYTES;
  const record = `{ ${each((index) => `[key${index}]: item${index}`).join()} }`;
  return `"use strict";
    const [${each((index) => `key${index}`).join()}] = keys;
    const { STATE, putNumber, putShortString, detached } = helpers;
    return {
      describes(value, isShared) {
        try {
          if (Array.isArray(value) || value[STATE] !== undefined || Object.getPrototypeOf(value) !== Object.prototype) return false;
        } catch {
          return false;
        }
        const names = Object.getOwnPropertyNames(value);
        return names.length === ${count} ${each((index) => `&& names[${index}] === key${index}`).join(" ")} &&
          (isShared || Object.keys(value).length === ${count});
      },
      read(source) {
        const { input } = source, { view } = input;
        let at = input.position, tag = 0;
        ${each(readingOf).join("")}
        input.position = at;
        return ${record};
      },
      write(sink, record, base, wantsTwin) {
        const { output } = sink;
        output.makeRoom(${room});
        let view = output.view, at = output.length, end = 0;
        ${each((index) => writingOf(index, room)).join("")}
        output.length = at;
        return wantsTwin ? ${record} : undefined;
      },
    }; // ${compilations++}`;
}

/** Undefined where that is not allowed. No key may be one of `Object.prototype`. */
export function compileShape(keys: readonly string[]): CompiledShape | undefined {
  if (!mayCompile) return undefined;
  try {
    const instantiate = new Function("keys", "helpers", sourceFor(keys.length));
    return instantiate(keys, { STATE, putNumber, putShortString, detached }) as CompiledShape;
  } catch (error) {
    // A flag may forbid it. A full stack says nothing about the next time.
    if (!(error instanceof RangeError)) mayCompile = false;
    return undefined;
  }
}
