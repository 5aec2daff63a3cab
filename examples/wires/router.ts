import { type Handle, atomically, attach } from "worker-stm";
import { type Attempt, type Board, FREE, HEIGHT, WIDTH, WIRES, xOf, yOf } from "./board.js";

const [REACH, DETOUR, PAUSE_MILLISECONDS] = [22, 6, 140];

const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);
const distance = (from: number, to: number): number => Math.abs(xOf(from) - xOf(to)) + Math.abs(yOf(from) - yOf(to));
const pause = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);

/** Lee's algorithm: a breadth-first search through free points, written as if for one thread. */
function findPath({ grid }: Board, from: number, to: number): number[] | undefined {
  const paths = new Map(grid.get(from) === FREE ? [[from, [from]]] : []);
  for (const [point, path] of paths) {
    if (point === to) return path;
    for (const next of [point + 1, point - 1, point + WIDTH, point - WIDTH]) {
      if (next < 0 || next >= grid.length || distance(point, next) > 1 || paths.has(next)) continue;
      if (path.length + distance(next, to) > distance(from, to) + DETOUR) continue;
      if (grid.get(next) === FREE) paths.set(next, [...path, next]);
    }
  }
}

/** Replaces one wire with a new one. The search and all the writes are one transaction. */
function route(board: Board, router: number, from: number, to: number): void {
  const { grid, wires, routed } = board;
  const index = randomBelow(WIRES);
  let attempts = 0;
  atomically(() => {
    const path = findPath(board, from, to);
    if (path === undefined) return;
    for (const point of wires.get(index)?.path ?? []) grid.set(point, FREE);
    for (const point of path) grid.set(point, index);

    // Only for show: side effects, so that each attempt can be seen before it commits.
    postMessage({ path, isRerun: attempts++ > 0 } satisfies Attempt);
    pause();

    wires.set(index, { path, router });
    routed.commute((count) => count + 1);
  });
}

addEventListener("message", ({ data }: MessageEvent<{ handle: Handle<Board>; router: number }>) => {
  const board = attach(data.handle);
  for (;;) {
    const [from, to] = [randomBelow(WIDTH * HEIGHT), randomBelow(WIDTH * HEIGHT)];
    if (distance(from, to) > REACH / 3 && distance(from, to) <= REACH) route(board, data.router, from, to);
  }
});
