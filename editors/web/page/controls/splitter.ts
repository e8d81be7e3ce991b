import { create } from "../../../vscode/webview/elements.ts";

const PERCENT = { least: 15, most: 85, step: 5 };

/** The two side by side, or on a narrow screen one above the other, with a border that moves. */
export function split(first: HTMLElement, second: HTMLElement): HTMLElement {
  const bar = create("div", {
    role: "separator",
    ariaLabel: "Size of the editor",
    tabIndex: 0,
    ariaValueNow: "50",
  });
  const main = create("main", {}, first, bar, second);
  const resize = (percent: number) => {
    const share = Math.min(Math.max(percent, PERCENT.least), PERCENT.most);
    bar.ariaValueNow = String(Math.round(share));
    first.style.flexBasis = `${share}%`;
  };
  bar.onpointerdown = (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  };
  bar.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!bar.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = main.getBoundingClientRect();
    const isStacked = bar.offsetWidth > bar.offsetHeight;
    resize(100 * (isStacked ? (clientY - y) / height : (clientX - x) / width));
  };
  bar.onkeydown = ({ key }) => {
    const way = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
    if (way) resize(Number(bar.ariaValueNow) + way * PERCENT.step);
  };
  return main;
}
