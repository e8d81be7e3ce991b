// Builds the .vsix: node scripts/package.js [--target linux-x64] [--server FILE] [--out FILE]
// The target is this platform unless given. The server is GRINGO_LS, or else cargo builds one.
// --images gives the https address of docs/images, for the pictures on the extension's page.

import { execFileSync } from "node:child_process";
import { chmod, cp, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import "./build.js";

const MOST_MEGABYTES = 40;
const root = fileURLToPath(new URL("..", import.meta.url));

function buildServer() {
  const messages = execFileSync(
    "cargo",
    [
      "build",
      "--release",
      "--locked",
      "--package=gringo-ls",
      "--message-format=json-render-diagnostics",
    ],
    { cwd: root, encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "inherit"] },
  );
  return messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .find(({ target, executable }) => executable && target.name === "gringo-ls").executable;
}

/** VS Code shows an extension's page with pictures from the web only. Without `images` it has none. */
async function page(images) {
  const text = await readFile(path.join(root, "README.md"), "utf8");
  return images
    ? text.replaceAll("../../docs/images", images.replace(/\/$/, ""))
    : text.replace(/^!\[.*\n\n/gm, "");
}

const host = `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
const { target, server, out, images } = parseArgs({
  options: {
    target: { type: "string", default: host },
    server: { type: "string", default: process.env.GRINGO_LS ?? "" },
    images: { type: "string" },
    out: { type: "string", default: path.join(root, "gringo-ls.vsix") },
  },
}).values;
if (!server && target !== host) throw new Error(`Give a server built for ${target} in --server.`);

const executable = target.startsWith("win32") ? "bin/gringo-ls.exe" : "bin/gringo-ls";
const contents = {
  [executable]: path.resolve(server || buildServer()),
  "package.json": "package.json",
  dist: "dist",
  icons: "icons",
  syntaxes: "syntaxes",
  walkthrough: "walkthrough",
  images: "../../docs/images",
  "CHANGELOG.md": "../../CHANGELOG.md",
  "LICENSE.txt": "../../LICENSE",
};

const stage = await mkdtemp(path.join(tmpdir(), "gringo-ls-vsix-"));
try {
  for (const [to, from] of Object.entries(contents)) {
    await cp(path.resolve(root, from), path.join(stage, to), {
      recursive: true,
      dereference: true,
    });
  }
  // A download from a workflow's artifacts has lost its mode.
  await chmod(path.join(stage, executable), 0o755);
  await writeFile(path.join(stage, ".vscodeignore"), "");
  await writeFile(path.join(stage, "README.md"), await page(images));
  await createVSIX({
    cwd: stage,
    packagePath: path.resolve(out),
    target,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  await rm(stage, { recursive: true });
}

const megabytes = (await stat(out)).size / 1e6;
if (megabytes > MOST_MEGABYTES) {
  throw new Error(`The package has ${megabytes.toFixed(1)} MB, more than ${MOST_MEGABYTES}.`);
}
