/** The thread that runs Graphviz: DOT in, SVG out. An error ends it. */

import { parentPort } from "node:worker_threads";
import { graphviz } from "./graphviz.ts";

const layOut = await graphviz();

parentPort?.on("message", (dot: string) => {
  parentPort?.postMessage(layOut(dot));
});
