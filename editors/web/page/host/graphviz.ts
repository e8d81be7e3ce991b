/** The worker that runs Graphviz: DOT in, and SVG or an error out. */

import { graphviz } from "../../../vscode/src/graph/graphviz.ts";
import { reasonOf } from "../../../vscode/src/plain-text.ts";

const started = graphviz();

onmessage = async ({ data }: MessageEvent<string>) => {
  try {
    postMessage((await started)(data));
  } catch (error) {
    postMessage(new Error(reasonOf(error)));
  }
};
