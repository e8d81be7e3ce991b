/** A project in the fragment of a link: `v1=`, and then its JSON, deflated and in base64url. */

import {
  DAMAGED,
  NEWER,
  type Project,
  readProject,
  Unreadable,
  VERSION,
  writeProject,
} from "./project.ts";

const MOST_CHARACTERS = 200_000;
const MOST_BYTES = 2_000_000;
const TOO_LARGE = "is too large";

export function isLink(fragment: string): boolean {
  return /^v\d/.test(fragment);
}

export async function writeLink(project: Project): Promise<string> {
  const json = new Blob([writeProject(project)]);
  const packed = await bytesOf(
    json.stream().pipeThrough(new CompressionStream("deflate")),
    Infinity,
  );
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = `v${VERSION}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (json.size > MOST_BYTES || fragment.length > MOST_CHARACTERS) {
    throw new Error("These files are too large for a link. Download them, and send them instead.");
  }
  return fragment;
}

export async function readLink(fragment: string): Promise<Project> {
  const [, version, data = ""] = /^v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Unreadable(NEWER);
  if (fragment.length > MOST_CHARACTERS) throw new Unreadable(TOO_LARGE);
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const json = await bytesOf(
      packed.stream().pipeThrough(new DecompressionStream("deflate")),
      MOST_BYTES,
    );
    return readProject(new TextDecoder("utf-8", { fatal: true }).decode(json));
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable(DAMAGED);
  }
}

/** It stops reading at the limit, since a short link can inflate a thousandfold. */
async function bytesOf(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  most: number,
): Promise<Uint8Array> {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size <= most) continue;
    await reader.cancel();
    throw new Unreadable(TOO_LARGE);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
