// Telling quickly that an array has no own keys but its indexes and its length.

import { nodeUtil } from "../platform.js";

/** Listing keys makes a string for each index, which from about here takes longer than asking Node. */
const LONG_ARRAY = 48;

/** Node's `inspect` can list just the other keys. With these options it visits no item. */
const OTHER_KEYS = { showHidden: true, maxArrayLength: 0, depth: 0, customInspect: false, getters: false };

function looksBare(array: readonly unknown[]): boolean {
  const { length } = array;
  return nodeUtil?.inspect(array, OTHER_KEYS) === `[ ... ${length} more items, [length]: ${length} ]`;
}

/** Another host's `inspect` may leave keys out. */
function showsEveryKey(): boolean {
  const sample = (): unknown[] => new Array<unknown>(LONG_ARRAY).fill(0);
  const showsKey = (key: PropertyKey): boolean => !looksBare(Object.defineProperty(sample(), key, { value: 0 }));
  return looksBare(sample()) && ["hidden", "-1", "4294967295", Symbol()].every(showsKey);
}

let canInspect: boolean | undefined;

/** For an array with no holes. False if it is not sure. The document benchmarks pay for this. */
export function isSurelyBare(array: readonly unknown[]): boolean {
  if (array.length < LONG_ARRAY) {
    // Other keys come after the length.
    const keys = Reflect.ownKeys(array);
    return keys.length === array.length + 1 && keys[array.length] === "length";
  }
  // It would show a proxy's target.
  return (canInspect ??= showsEveryKey()) && !nodeUtil?.types.isProxy(array) && looksBare(array);
}
