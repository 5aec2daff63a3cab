import type { TransactionalRef, TransactionalReferenceArray } from "worker-stm";

export const [WIDTH, HEIGHT, WIRES, FREE] = [60, 28, 72, -1];

export interface Wire {
  /** Neighbouring points, each numbered `y * WIDTH + x`. */
  path: number[];
  router: number;
}

export interface Board {
  /** For each point, the index of the wire on it, or `FREE`. */
  grid: TransactionalReferenceArray<number>;
  wires: TransactionalReferenceArray<Wire | null>;
  routed: TransactionalRef<number>;
}

/** What a router tells the page about each attempt. */
export interface Attempt {
  path: number[];
  /** The previous attempt met a conflict. */
  isRerun: boolean;
}

export const xOf = (point: number): number => point % WIDTH;
export const yOf = (point: number): number => Math.floor(point / WIDTH);

/** Every wire has all its points to itself, and no other point is taken. */
export function isValid(grid: number[], wires: (Wire | null)[]): boolean {
  const owners = wires.flatMap((wire, index) => wire?.path.map((point) => grid[point] === index) ?? []);
  return owners.every(Boolean) && owners.length === grid.filter((owner) => owner !== FREE).length;
}
