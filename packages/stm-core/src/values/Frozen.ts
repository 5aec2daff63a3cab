/** What a cell gives as it is, or as a fresh copy that may be edited. */
type Unfrozen = { dispose(): void } | Date | RegExp | Error | ArrayBuffer | ArrayBufferView;

/**
 * `T` as a cell gives it back: read-only, however deep. Arrays and plain objects are frozen, and editing a map
 * or a set would change only a copy.
 */
export type Frozen<T> = T extends Unfrozen
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Frozen<Key>, Frozen<Value>>
    : T extends ReadonlySet<infer Member>
      ? ReadonlySet<Frozen<Member>>
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? readonly Frozen<Item>[]
          : FrozenTuple<T>
        : T extends string | number | bigint | boolean | null | undefined
          ? T
          : T extends object
            ? { readonly [Key in keyof T]: Frozen<T[Key]> }
            : T;

/** The compiler expands a mapped tuple at once, which never ends if the type is recursive. It puts off a literal. */
type FrozenTuple<T> = T extends readonly [infer First, infer Second]
  ? readonly [Frozen<First>, Frozen<Second>]
  : T extends readonly [infer First, infer Second, infer Third]
    ? readonly [Frozen<First>, Frozen<Second>, Frozen<Third>]
    : Readonly<T>;
