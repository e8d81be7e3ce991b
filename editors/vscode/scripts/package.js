// Builds gringo-ls.vsix for this platform. GRINGO_LS names the server to pack; without it, cargo
// builds one.

import { execFileSync } from "node:child_process";
import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { createVSIX } from "@vscode/vsce";
import "./build.js";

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

const server = path.resolve(process.env.GRINGO_LS || buildServer());
const contents = {
  [process.platform === "win32" ? "bin/gringo-ls.exe" : "bin/gringo-ls"]: server,
  "package.json": "package.json",
  dist: "dist",
  syntaxes: "syntaxes",
  "README.md": "../../docs/vscode.md",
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
  await writeFile(path.join(stage, ".vscodeignore"), "");
  await createVSIX({
    cwd: stage,
    packagePath: path.join(root, "gringo-ls.vsix"),
    target: `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  await rm(stage, { recursive: true });
}
