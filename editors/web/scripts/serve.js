// Serves dist/ on loopback, at the port that is given.

import { argv, exit, stderr, stdout } from "node:process";
import { fileURLToPath, URL } from "node:url";
import { host } from "./host.js";

const port = argv[2] ?? "8080";
try {
  const { url } = await host(fileURLToPath(new URL("../dist", import.meta.url)), Number(port));
  stdout.write(`The page is at ${url} until you press Ctrl+C.\n`);
} catch (error) {
  stderr.write(`Cannot serve at port ${port}: ${error.message}\nName another: serve PORT\n`);
  exit(1);
}
