/** The thread that runs Graphviz: DOT in, SVG out. An error ends it. */

import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";

const graphviz = await instance();

parentPort?.on("message", (dot: string) => {
  parentPort?.postMessage(graphviz.renderString(dot, { format: "svg" }));
});
