/**
 * Fetches WebAssembly. It is stored as xz, which is a third smaller than the gzip that a plain host
 * offers at best.
 */

import { XzReadableStream } from "xz-decompress";

export async function compile(name: string): Promise<WebAssembly.Module> {
  const response = await fetch(new URL(`${name}.wasm.xz`, import.meta.url)).catch(() => undefined);
  if (!response?.ok || !response.body) {
    throw new Error(`${name} could not be downloaded; check the connection`);
  }
  const headers = { "content-type": "application/wasm" };
  const code = new Response(new XzReadableStream(response.body), { headers });
  return WebAssembly.compileStreaming(code);
}
