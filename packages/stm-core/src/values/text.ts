// Values as `toString` shows them.

import { type Reference, references } from "./references.js";

const MAX_TEXT_LENGTH = 2 ** 28;
/** Past this, parts are linked and not copied, so that text which recurs takes its memory once. */
const LONGEST_COPIED = 1024;

/** The text of each shared object that the outermost call has met. */
let texts: Map<string, string> | undefined;

function tooLong(): RangeError {
  return new RangeError(
    `The text would be over ${MAX_TEXT_LENGTH} characters long, as an object is shown each time it is reached. ` +
      "Print a part of it.",
  );
}

function list<T>(open: string, items: Iterable<T>, show: (item: T) => string, close: string): string {
  let text = "";
  let run: string[] = [];
  let length = 0;
  for (const item of items) {
    const part = show(item);
    if ((length += part.length + 2) > MAX_TEXT_LENGTH) throw tooLong();
    if (part.length > LONGEST_COPIED || run.length > LONGEST_COPIED) {
      text += [...run, ""].join(", ") + part;
      run = [""];
    } else {
      run.push(part);
    }
  }
  return open + text + run.join(", ") + close;
}

function toText(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return list("[", value, toText, "]");
  if (value instanceof Map) return list("{", value, ([key, item]) => `${toText(key)}=${toText(item)}`, "}");
  if (typeof value !== "object" || value === null) return String(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return String(value);
  return list("{", Object.entries(value), ([key, item]) => `${key}: ${toText(item)}`, "}");
}

/** The text of a shared object's contents. However often it is reached from another, it is read once. */
export function textOf(object: object, contents: () => unknown): string {
  const { heap, serial } = references.get(object) as Reference;
  const key = `${heap.number} ${serial}`;
  const outer = texts;
  const known = (texts ??= new Map<string, string>());
  try {
    const text = known.get(key) ?? toText(contents());
    known.set(key, text);
    return text;
  } finally {
    texts = outer;
  }
}
