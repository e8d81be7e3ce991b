// A plain static host on loopback: a sub-path, and no header but the type of a file.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { URL } from "node:url";

const BASE = "/gringo-ls/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Serves `folder` at the `url` that it answers with. `served` lists each file that was fetched.
 * @param {string} folder
 * @returns {Promise<{url: string, served: string[], close: () => void}>}
 */
export async function host(folder, port = 0) {
  const served = [];
  const server = createServer(async (request, response) => {
    // Parsing resolves each `..`, and nothing is decoded after it.
    const pathname = URL.parse(request.url, "http://localhost")?.pathname ?? "";
    if (pathname === "/") return response.writeHead(302, { location: BASE }).end();
    const name = pathname.startsWith(BASE) && (pathname.slice(BASE.length) || "index.html");
    const body = name && (await readFile(path.join(folder, name)).catch(() => undefined));
    if (!body) return response.writeHead(404).end("Not found");
    served.push(name);
    const type = TYPES[path.extname(name)] ?? "application/octet-stream";
    return response.writeHead(200, { "content-type": type }).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    served,
    close: () => server.close().closeAllConnections(),
  };
}
