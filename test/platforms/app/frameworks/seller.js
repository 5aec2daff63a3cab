import { atomically, attach } from "worker-stm";

globalThis.onmessage = ({ data }) => {
  const { stock, open } = attach(data);
  while (open.get()) atomically(() => void (stock.left--, stock.sold++));
  globalThis.postMessage("closed");
};
