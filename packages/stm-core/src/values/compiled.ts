// Code of its own for a shape that is used often. V8 gives up on a place in the source that has met many keys, and
// each access there is then a lookup. The record and document benchmarks pay for this.

import { nodeVm } from "../platform.js";
import { type ByteWriter, putNumber, putShortString } from "./ByteWriter.js";
import { LONG_STRING, SMALL_VALUE_BYTES, Tag } from "./format.js";
import { SHORTEST_SLICE, suitsTwin } from "./twins.js";

/** Gives a record's values, in order. */
export interface ValueSource {
  value(): unknown;
}

/** Takes a record's values, in order. */
export interface FieldSink {
  readonly output: ByteWriter;
  /** Writes any value that was read from `record`. */
  field(record: object, key: string, item: unknown): void;
}

/** The records that it makes are plain objects, not yet frozen. */
export interface CompiledShape {
  read(source: ValueSource): object;
  /** Reads each field once. It gives a twin if one is wanted, and every field suits it. */
  write(sink: FieldSink, record: object, wantsTwin: boolean): object | undefined;
}

/** Not in a page, whose policy may report the try. */
let mayCompile = nodeVm !== undefined;
let compilations = 0;

/** Small values go straight to the output, with the place in it kept in a variable. */
function writingOf(index: number, room: number): string {
  const item = `item${index}`;
  return `
    const ${item} = record[key${index}];
    if (typeof ${item} === "number") {
      at = putNumber(view, at, ${item});
    } else if (typeof ${item} === "boolean") {
      view.setUint8(at++, ${item} ? ${Tag.True} : ${Tag.False});
    } else if (typeof ${item} === "string" && ${item}.length < ${LONG_STRING} && (end = putShortString(view, at, ${item})) >= 0) {
      at = end;
      if (${item}.length >= ${SHORTEST_SLICE}) wantsTwin = false;
    } else {
      output.length = at;
      sink.field(record, key${index}, ${item});
      output.makeRoom(${room});
      view = output.view;
      at = output.length;
      wantsTwin &&= suitsTwin(${item});
    }`;
}

/** Only numbers go into it: the keys come as arguments. The last keeps V8 from sharing a compilation. */
function sourceFor(count: number): string {
  const each = (text: (index: number) => string): string[] => Array.from({ length: count }, (_, index) => text(index));
  const items = each((index) => `item${index}`).join();
  const room = count * SMALL_VALUE_BYTES;
  // A constructor's objects have room for every field in themselves. Its name shows in the engine's messages.
  return `"use strict";
    const [${each((index) => `key${index}`).join()}] = keys;
    const { putNumber, putShortString, suitsTwin } = helpers;
    function Object(${items}) { ${each((index) => `this[key${index}] = item${index};`).join("")} }
    Object.prototype = prototype;
    return {
      read: (source) => new Object(${each(() => "source.value()").join()}),
      write(sink, record, wantsTwin) {
        const { output } = sink;
        output.makeRoom(${room});
        let view = output.view, at = output.length, end = 0;
        ${each((index) => writingOf(index, room)).join("")}
        output.length = at;
        return wantsTwin ? new Object(${items}) : undefined;
      },
    }; // ${compilations++}`;
}

/** Undefined where that is not allowed. No key may be one of `Object.prototype`. */
export function compileShape(keys: readonly string[]): CompiledShape | undefined {
  if (!mayCompile) return undefined;
  try {
    const instantiate = new Function("keys", "prototype", "helpers", sourceFor(keys.length));
    return instantiate(keys, Object.prototype, { putNumber, putShortString, suitsTwin }) as CompiledShape;
  } catch (error) {
    // A flag may forbid it. A full stack says nothing about the next time.
    if (!(error instanceof RangeError)) mayCompile = false;
    return undefined;
  }
}
