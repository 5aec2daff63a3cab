/** Sends a Web Worker its one message. */
export function ask(worker, message) {
  worker.postMessage(message);
  const result = new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => reject(new Error(event.message ?? "The worker did not load"));
  });
  return { result, terminate: () => worker.terminate() };
}
