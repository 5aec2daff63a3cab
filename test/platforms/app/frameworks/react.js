import { Profiler, StrictMode, createElement, startTransition } from "react";
import { createRoot } from "react-dom/client";
import { Left, Sold } from "./Stock.jsx";
import { observe } from "./observe.js";

/** Outlasts React's time slice, so that a transition yields between its neighbours. */
function Slow() {
  for (const end = performance.now() + 10; performance.now() < end;);
  return null;
}

function mount(container, onRender) {
  const root = createRoot(container);
  const children = [Left, Slow, Sold, Slow, Left, Slow, Sold].map((component) => createElement(component));
  const page = () => createElement(StrictMode, null, createElement(Profiler, { id: "page", onRender }, ...children));
  startTransition(() => root.render(page()));
  return () => root.unmount();
}

globalThis.scenarios = { follow: () => observe(mount) };
