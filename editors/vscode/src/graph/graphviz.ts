import { instance } from "@viz-js/viz";

/** Starts Graphviz, and gives the function from DOT to SVG. */
export async function graphviz(): Promise<(dot: string) => string> {
  const viz = await instance();
  return (dot) => viz.renderString(dot, { format: "svg" });
}
