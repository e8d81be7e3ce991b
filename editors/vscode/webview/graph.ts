/** The graph's page. Text from the program enters it only as text nodes. */

import type { Drawing, FromWebview, ToWebview } from "../src/graph/messages.ts";
import type { Cycle } from "../src/protocol.ts";
import { VERDICTS } from "../src/tightness.ts";
import { Viewport } from "./viewport.ts";

const ZOOM_STEP = 1.3;

const host = acquireVsCodeApi();
const summary = element("summary", HTMLElement);
const cycleList = element("cycles", HTMLElement);
const picture = element("drawing", SVGGElement);
const viewport = new Viewport(element("canvas", SVGSVGElement), picture);
let shown: Drawing | undefined;

function element<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page lacks #${id}`);
  return found;
}

function create(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

function send(message: FromWebview): void {
  host.postMessage(message);
}

function linkTo(predicate: string, target: HTMLElement | SVGElement): Element {
  const jump = () => send({ type: "jump", predicate });
  target.tabIndex = 0;
  target.role = "link";
  target.ariaLabel = predicate;
  target.onclick = jump;
  target.onkeydown = ({ key }) => {
    if (key === "Enter") jump();
  };
  return target;
}

function describe({ kind, predicates, reason }: Cycle): HTMLElement {
  const links = predicates.flatMap((name) => [" ", linkTo(name, create("code", "", name))]);
  return create("li", kind, create("strong", "", kind), ...links, create("div", "", reason));
}

function draw(drawing: Drawing): void {
  const { title, meaning } = VERDICTS[drawing.tightness];
  summary.replaceChildren(create("strong", "", `${title}. `), meaning);
  cycleList.replaceChildren(...drawing.cycles.map(describe));
  if (drawing.svg !== shown?.svg) {
    const svg = new DOMParser().parseFromString(drawing.svg, "image/svg+xml");
    // Graphviz gives each shape its internal name as a tooltip.
    for (const tooltip of svg.querySelectorAll("title")) tooltip.remove();
    for (const { id, name } of drawing.nodes) {
      const node = svg.getElementById(id);
      if (node) linkTo(name, node);
    }
    picture.replaceChildren(...svg.documentElement.children);
  }
  if (drawing.source === shown?.source) viewport.keepFitted();
  else viewport.fit();
  shown = drawing;
}

function notice(text: string): void {
  summary.replaceChildren(text);
  cycleList.replaceChildren();
  picture.replaceChildren();
  shown = undefined;
}

for (const { id, keys, run } of [
  { id: "zoom-in", keys: ["+", "="], run: () => viewport.zoomBy(ZOOM_STEP) },
  { id: "zoom-out", keys: ["-"], run: () => viewport.zoomBy(1 / ZOOM_STEP) },
  { id: "fit", keys: ["0"], run: () => viewport.fit() },
]) {
  element(id, HTMLElement).onclick = run;
  addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (keys.includes(key) && !ctrlKey && !metaKey) run();
  });
}

addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.type === "draw") draw(data.drawing);
  else notice(data.text);
});
send({ type: "ready" });
