import { type Attempt, HEIGHT, WIDTH, type Wire, xOf, yOf } from "./board.js";

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const attempts = new Map<number, SVGElement>();

element("board").setAttribute("viewBox", `-0.5 -0.5 ${WIDTH} ${HEIGHT}`);

function line(path: number[], router: number): SVGElement {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", "polyline");
  shape.setAttribute("points", path.map((point) => `${xOf(point)},${yOf(point)}`).join(" "));
  shape.classList.add(`router-${router}`);
  return shape;
}

export function drawWires(wires: (Wire | null)[]): void {
  element("wires").replaceChildren(...wires.flatMap((wire) => (wire ? line(wire.path, wire.router) : [])));
}

/** Shows a router's latest attempt. If the one before it was lost, that fades out in red. */
export function drawAttempt(router: number, { path, isRerun }: Attempt): void {
  const previous = attempts.get(router);
  if (isRerun) previous?.classList.add("lost");
  else previous?.remove();
  const shape = element("attempts").appendChild(line(path, router));
  shape.onanimationend = () => shape.remove();
  attempts.set(router, shape);
}

export function show(counts: Record<string, number>): void {
  for (const [id, count] of Object.entries(counts)) element(id).textContent = count.toLocaleString("en");
}
