// Comparing a set by value with a set-like argument.

import { atomically, checkFunction, equalTo, hashValue } from "@worker-stm/core";

/** A `Set`, a `Map`, one of their transactional kin, or any object whose `keys` gives its members. */
export interface SetLike<E> {
  keys(): Iterable<E>;
}

/** What a set operation takes. The language's own set-like objects may give a bare iterator. */
export type Operand<E> = SetLike<E> | { readonly size: number; has(value: E): boolean; keys(): Iterator<E> };

/** The members of two sets, sorted by which has them. */
interface Overlap<E> {
  ours: E[];
  both: E[];
  theirs: E[];
}

/** An operand that has been checked. */
interface SetRecord<E> {
  keys(): Iterable<E>;
  /** Only for a set of infinite size, which can be asked but not listed. */
  has?: (value: E) => unknown;
}

const NATIVE_KEYS = /^function keys\(\) \{\s*\[native code\]/;

function checkSize(size: unknown): number {
  // Unlike `Number`, this refuses a bigint, as the language does.
  const count = Math.trunc(size as number);
  if (Number.isNaN(count)) throw new TypeError("other.size must be a number");
  if (count < 0) throw new RangeError(`other.size ${count} is out of range: it must be at least 0`);
  return count;
}

/** The language's GetSetRecord, but `size` and `has` may be left out, unless by a list, whose keys are indexes. */
function recordOf<E>(other: Operand<E>): SetRecord<E> {
  if (Object(other) !== other) throw new TypeError("other must be a set, or an object with a keys method");
  const size = "size" in other ? checkSize(other.size) : undefined;
  const { has, keys } = other as { has?: (value: E) => unknown; keys: () => Iterable<E> | Iterator<E> };
  if ("has" in other) checkFunction("other.has", has);
  checkFunction("other.keys", keys);
  const isComplete = size !== undefined && has !== undefined;
  if (!isComplete && "length" in other && NATIVE_KEYS.test(Function.prototype.toString.call(keys))) {
    throw new TypeError("other must be a set, but is a list. Pass new Set(other).");
  }
  return {
    has: size === Infinity ? has?.bind(other) : undefined,
    keys() {
      const members = keys.call(other);
      return Symbol.iterator in Object(members)
        ? (members as Iterable<E>)
        : { [Symbol.iterator]: () => members as Iterator<E> };
    },
  };
}

/** Sorts by hash, so that a plain `Set` is compared by value too. */
function sort<E>(members: E[], others: E[]): Overlap<E> {
  const byHash = new Map<number, { member: E; side: keyof Overlap<E> }[]>();
  function note(member: E, side: "ours" | "theirs"): void {
    const hash = hashValue(member);
    const bucket = byHash.get(hash) ?? [];
    byHash.set(hash, bucket);
    const twin = bucket.find((noted) => equalTo(member)(noted.member));
    if (twin === undefined) bucket.push({ member, side });
    else if (twin.side === "ours") twin.side = "both";
  }
  for (const member of members) note(member, "ours");
  for (const member of others) note(member, "theirs");

  const overlap: Overlap<E> = { ours: [], both: [], theirs: [] };
  for (const { member, side } of [...byHash.values()].flat()) overlap[side].push(member);
  return overlap;
}

/** All the members of both sets, from one snapshot. */
export function overlapOf<E>(set: Iterable<E>, other: Operand<E>): Overlap<E> {
  const [others, members] = atomically(() => [[...recordOf(other).keys()], [...set]]);
  return sort(members, others);
}

/** The members of `set` by whether `other` has them, and whether it has more. `other` may be infinite. */
export function divide<E>(set: Iterable<E>, other: Operand<E>): { ours: E[]; both: E[]; hasMore: boolean } {
  const { members, others, isInfinite } = atomically(() => {
    const { has, keys } = recordOf(other);
    const members = [...set];
    return { members, others: has ? members.filter((member) => has(member)) : [...keys()], isInfinite: !!has };
  });
  const { ours, both, theirs } = sort(members, others);
  return { ours, both, hasMore: isInfinite || theirs.length > 0 };
}
