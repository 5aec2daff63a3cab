import { TransactionalRef, TransactionalReferenceArray, share, stats, watch } from "worker-stm";
import { type Attempt, type Board, FREE, HEIGHT, WIDTH, WIRES, type Wire, isValid } from "./board.js";
import { drawAttempt, drawWires, show } from "./view.js";

const board: Board = {
  grid: new TransactionalReferenceArray(WIDTH * HEIGHT, FREE),
  wires: new TransactionalReferenceArray<Wire>(WIRES),
  routed: new TransactionalRef(0),
};

function startRouter(router: number): Worker {
  const worker = new Worker(new URL("./router.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Attempt>) => drawAttempt(router, data);
  worker.postMessage({ handle: share(board), router });
  return worker;
}

const workers = [0, 1, 2, 3].map(startRouter);
let [terminated, snapshots, invalid] = [0, 0, 0];

// Routers never yield and are nearly always inside a transaction, so that is where this one ends.
document.querySelector("button")?.addEventListener("click", () => {
  const router = terminated++ % workers.length;
  workers[router].terminate();
  workers[router] = startRouter(router);
  drawAttempt(router, { path: [], isRerun: true });
  show({ terminated });
});

watch(
  () => ({ grid: board.grid.toArray(), wires: board.wires.toArray(), routed: board.routed.get() }),
  ({ grid, wires, routed }) => {
    snapshots++;
    if (!isValid(grid, wires)) invalid++;
    drawWires(wires);
    show({ routed, conflicts: stats().conflicts, snapshots, invalid });
  },
);
