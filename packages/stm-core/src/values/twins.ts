// A twin is what decoding a record would give, made as the record is encoded.

/** From this length V8 makes a slice refer to the whole, so a string may keep far more alive than a cache can count. */
export const SHORTEST_SLICE = 13;

/** Whether a twin may have the writer's own value in it. */
export function suitsTwin(item: unknown): boolean {
  return typeof item === "string" ? item.length < SHORTEST_SLICE : typeof item !== "object" || item === null;
}
