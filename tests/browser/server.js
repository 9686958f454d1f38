// A static server on loopback that offers dist/ under a sub-path, as a course page would.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const SUB_PATH = "/course/week 3/";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".json": "application/json", ".svg": "image/svg+xml" };

/**
 * `replace` maps a file's name to other content, or to null for a 404. `headers` go with every response.
 * `trouble.kind` makes the server answer every request with an error, or not at all.
 * @returns {Promise<{url: string, replace: Map<string, string | Buffer | null>, headers: Record<string, string>, trouble: {kind?: "fails" | "stalls"}, close: () => void}>}
 */
export async function serveDist() {
  /** @type {Map<string, string | Buffer | null>} */
  const replace = new Map();
  /** @type {Record<string, string>} */
  const headers = {};
  /** @type {{kind?: "fails" | "stalls"}} */
  const trouble = {};
  const server = createServer(async (request, response) => {
    if (trouble.kind === "fails") response.writeHead(503).end();
    if (trouble.kind) return;
    const path = decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname);
    const name = path.slice(SUB_PATH.length) || "index.html";
    const inside = path.startsWith(SUB_PATH) && !name.includes("..");
    const stored = () => readFile(new URL(`../../dist/${name}`, import.meta.url)).catch(() => null);
    const body = inside ? await (replace.has(name) ? replace.get(name) : stored()) : null;
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain", ...headers }).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${encodeURI(SUB_PATH)}`, replace, headers, trouble, close: () => server.close().closeAllConnections() };
}
