// The order that the tree works in. It never looks at a key, only at the key's rank.

/** A number stands for itself, and any other key for text that sorts as it does. Equal keys have one rank. */
export type Rank = number | string;

/** What a leaf keeps of a key. A rank does not say which type of binary data it came from, so that goes with it. */
export type StoredKey = Rank | readonly [rank: string, ...binaries: unknown[]];

export const LEAST_RANK = -Infinity;

export function rankOf(key: StoredKey): Rank {
  return typeof key === "object" ? key[0] : key;
}

/** Numbers come before text. Each `<` sees one type, which keeps it quick in a program that has both. */
export function isBelow(a: Rank, b: Rank): boolean {
  if (typeof a === "number") return typeof b !== "number" || a < b;
  return typeof b !== "number" && a < b;
}

/** A short rank above `lower` and not above `upper`, so that long keys do not make long branches. */
export function rankBetween(lower: Rank, upper: Rank): Rank {
  if (typeof upper === "number") return upper;
  let shared = 0;
  if (typeof lower === "string") while (lower.charCodeAt(shared) === upper.charCodeAt(shared)) shared++;
  return upper.slice(0, shared + 1);
}
