import { createApp } from "vue";
import { StockPanel } from "./StockPanel.js";
import { observe } from "./observe.js";

function mount(container, onRender) {
  const app = createApp({ ...StockPanel, updated: onRender });
  app.mount(container);
  return () => app.unmount();
}

globalThis.scenarios = { follow: () => observe(mount) };
