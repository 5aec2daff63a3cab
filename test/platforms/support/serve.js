import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Serves a folder on loopback until the test ends, and gives its address. `onPost` gets the JSON that a page posts. */
export async function serve(t, folder, headers, onPost) {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") {
      onPost(await json(request));
      return response.writeHead(204).end();
    }
    const { pathname } = new URL(request.url, "http://localhost");
    const file = join(folder, pathname.endsWith("/") ? "index.html" : pathname);
    if (!existsSync(file)) return response.writeHead(404).end();
    const type = file.endsWith(".html") ? "text/html" : "text/javascript";
    response.writeHead(200, { ...headers, "Content-Type": type }).end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}
