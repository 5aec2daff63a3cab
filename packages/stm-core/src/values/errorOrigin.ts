// The properties in which an engine notes where an error was made. Equality ignores them.

/** The type of each, by name. */
type Notes = Record<string, string | undefined>;

const JAVASCRIPT_CORE: Notes = {
  line: "number",
  column: "number",
  sourceURL: "string",
  originalLine: "number",
  originalColumn: "number",
};
const SPIDER_MONKEY: Notes = { fileName: "string", lineNumber: "number", columnNumber: "number" };

let engineNotes: Notes | undefined;

/** Every thread must get the same answer, and JavaScriptCore notes nothing while the stack's limit is 0. */
function findNotes(): Notes {
  const limit = Error.stackTraceLimit;
  if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", 10);
  const sample = new Error();
  if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", limit);
  return Object.hasOwn(sample, "line") ? JAVASCRIPT_CORE : Object.hasOwn(sample, "lineNumber") ? SPIDER_MONKEY : {};
}

/** A property that is enumerable, or of another type, or that this engine never adds, is the user's. */
export function isOrigin(error: Error, key: string): boolean {
  if (key === "stack") return true;
  const type = (engineNotes ??= findNotes())[key];
  if (type === undefined) return false;
  const property = Object.getOwnPropertyDescriptor(error, key);
  return property?.enumerable === false && typeof property.value === type;
}
