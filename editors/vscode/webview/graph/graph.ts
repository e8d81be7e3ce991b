/** The graph's page. */

import type { Drawing, FromGraph, ToGraph } from "../../src/graph/messages.ts";
import { VERDICTS } from "../../src/tightness.ts";
import { button, create, link, row, words } from "../elements.ts";
import { Search } from "./search.ts";
import { Viewport } from "./viewport.ts";

const SVG = "http://www.w3.org/2000/svg";
const ZOOM_STEP = 1.3;
const DEPTHS = { "1 step": 1, "2 steps": 2, "3 steps": 3, Everything: 0 };
const LEGEND =
  "An arrow leads from a predicate to one it depends on positively. Inputs are dashed. " +
  "Click a predicate to go there, and a folded cycle to open it.";

const host = acquireVsCodeApi();
const send = (message: FromGraph) => host.postMessage(message);
const centre = (predicate: string) => send({ type: "centre", predicate });

const search = new Search((text) => send({ type: "search", search: text }), centre);
const depth = create(
  "select",
  {
    ariaLabel: "Steps from the centre",
    onchange: () => send({ type: "depth", depth: Number(depth.value) }),
  },
  ...Object.entries(DEPTHS).map(([title, steps]) => new Option(title, String(steps))),
);
const summary = create("p", { id: "summary", role: "status" });
const cycleList = create("ul", { id: "cycles" });
const canvas = Object.assign(document.createElementNS(SVG, "svg"), {
  id: "canvas",
  ariaLabel: "Dependency graph",
});
const picture = canvas.appendChild(document.createElementNS(SVG, "g"));
const viewport = new Viewport(canvas, picture);
let shown: Drawing | undefined;

const zoomButtons = [
  { sign: "−", name: "Zoom out", keys: ["-"], run: () => viewport.zoomBy(1 / ZOOM_STEP) },
  { sign: "+", name: "Zoom in", keys: ["+", "="], run: () => viewport.zoomBy(ZOOM_STEP) },
  { sign: "Fit", name: "Fit the graph", keys: ["0"], run: () => viewport.fit() },
].map(({ sign, name, keys, run }) => {
  onKeys(keys, run);
  return Object.assign(button(sign, run), {
    ariaLabel: name,
    title: `${name} (${keys.join(" or ")})`,
  });
});
onKeys(["/"], () => search.box.focus());

function onKeys(keys: string[], run: () => void): void {
  addEventListener("keydown", (event) => {
    if (!keys.includes(event.key) || event.ctrlKey || event.metaKey || event.target === search.box)
      return;
    event.preventDefault();
    run();
  });
}

function describe({ kind, label, predicates, text }: Drawing["cycles"][number]): HTMLElement {
  const links = row(predicates.map((name) => link(create("code", {}, name), () => centre(name))));
  const heading = create("strong", {}, label);
  return create(
    "li",
    { className: `marked ${kind}` },
    heading,
    ...links,
    create("p", {}, ...words(text)),
  );
}

function drawPicture({ svg: text, nodes }: Drawing): void {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml");
  // Graphviz gives each shape its internal name as a tooltip.
  for (const tooltip of svg.querySelectorAll("title")) tooltip.remove();
  for (const { id, kind, name, description } of nodes) {
    const node = svg.getElementById(id);
    if (!node) continue;
    link(node, () => send({ type: kind === "cycle" ? "expand" : "centre", predicate: name }));
    node.ariaLabel = name;
    node.appendChild(svg.createElementNS(SVG, "title")).textContent = description.replaceAll(
      "`",
      "",
    );
  }
  const hadFocus = picture.contains(document.activeElement);
  picture.replaceChildren(...svg.documentElement.children);
  if (hadFocus) picture.querySelector<SVGElement>(".centre, .node")?.focus();
}

function draw(drawing: Drawing): void {
  const { title, meaning } = VERDICTS[drawing.tightness];
  summary.replaceChildren(create("strong", { title: meaning }, `${title}. `), drawing.summary);
  depth.value = String(drawing.centre === null ? 0 : drawing.depth);
  cycleList.replaceChildren(...drawing.cycles.map(describe));
  if (drawing.svg !== shown?.svg) drawPicture(drawing);
  if (drawing.subject === shown?.subject) viewport.keepFitted();
  else viewport.start();
  shown = drawing;
}

function notice(text: string): void {
  summary.replaceChildren(text);
  cycleList.replaceChildren();
  picture.replaceChildren();
  shown = undefined;
}

const tools = create("div", { className: "tools" }, search.box, search.list, depth, ...zoomButtons);
document.body.append(
  create("header", {}, tools, summary),
  canvas,
  create("footer", {}, cycleList, create("p", { className: "dim" }, LEGEND)),
);
addEventListener("message", ({ data }: MessageEvent<ToGraph>) => {
  if (data.type === "draw") draw(data.drawing);
  else if (data.type === "matches") search.offer(data.search, data.names);
  else notice(data.text);
});
send({ type: "ready" });
