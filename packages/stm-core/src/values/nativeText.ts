// Node's own copying between strings and bytes.

import { NodeBuffer } from "../platform.js";

/** The methods behind a `Buffer`'s `toString` and `write`, whose checks of their arguments take as long as they do. */
export interface NativeText {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  latin1Write(text: string, start: number, bytes: number): void;
  ucs2Write(text: string, start: number, bytes: number): void;
}

const METHODS: readonly (keyof NativeText)[] = ["latin1Slice", "ucs2Slice", "latin1Write", "ucs2Write"];

/** Undefined where there is no `Buffer`. Node does not document the methods, so it may also lack them. */
export function nativeTextOf(memory: ArrayBufferLike): NativeText | undefined {
  const buffer = NodeBuffer?.from(memory);
  if (buffer === undefined) return undefined;
  if (METHODS.every((name) => name in buffer)) return buffer as unknown as NativeText;
  return {
    latin1Slice: (start, end) => buffer.toString("latin1", start, end),
    ucs2Slice: (start, end) => buffer.toString("utf16le", start, end),
    latin1Write: (text, start, bytes) => buffer.write(text, start, bytes, "latin1"),
    ucs2Write: (text, start, bytes) => buffer.write(text, start, bytes, "utf16le"),
  };
}
