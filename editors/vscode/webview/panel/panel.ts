/** The panel's page: four tabs, which show what the extension sends. */

import type { Content, Tab, ToPanel } from "../../src/panel/messages.ts";
import { type Child, create, present, words } from "../elements.ts";
import { Answers, awaitedAtoms } from "./answers.ts";
import { actions, send } from "./host.ts";
import { drawFocus, drawPaper, reveal } from "./reading.ts";
import { awaitedChildren, drawTree } from "./tree.ts";

/** The mean width of a formula's character, in ems of the page, and the widths worth asking for. */
const CHARACTER = 0.5;
const WIDTH = { least: 30, most: 90, margins: 7 };

const TABS = {
  cursor: makeTab("cursor", "At the cursor"),
  paper: makeTab("paper", "Specification"),
  answers: makeTab("answers", "Answer sets"),
  reasons: makeTab("reasons", "Reasons"),
};
const ORDER = Object.keys(TABS) as Tab[];

let answers: Answers | undefined;
/** What each tab is about. It keeps its place for as long as that stays the same. */
const subjects = new Map<Tab, string>();
let revealedEntry: string | undefined;

function makeTab(tab: Tab, title: string) {
  const choose = (chosen: Tab | undefined) => {
    if (!chosen) return;
    select(chosen, true);
    send({ type: "select", tab: chosen });
  };
  const label = create("button", { role: "tab", onclick: () => choose(tab) }, title);
  label.setAttribute("aria-controls", tab);
  label.onkeydown = ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (step) choose(ORDER.at((ORDER.indexOf(tab) + step) % ORDER.length));
  };
  return {
    label,
    page: create("div", { id: tab, role: "tabpanel", ariaLabel: title, tabIndex: 0, hidden: true }),
  };
}

function select(selected: Tab, focus: boolean): void {
  for (const tab of ORDER) {
    const { label, page } = TABS[tab];
    label.ariaSelected = String(tab === selected);
    label.tabIndex = tab === selected ? 0 : -1;
    const hadFocus = page.contains(document.activeElement);
    page.hidden = tab !== selected;
    focus ||= hadFocus && tab !== selected && document.hasFocus();
  }
  if (focus) TABS[selected].label.focus();
}

function draw(content: Content): void {
  const { page } = TABS[content.tab];
  const fill = (children: Child[], subject = "") => {
    const hadFocus = document.hasFocus() && page.contains(document.activeElement);
    page.replaceChildren(...present(children));
    if (hadFocus) page.focus();
    if (subject !== subjects.get(content.tab)) page.scrollTop = 0;
    subjects.set(content.tab, subject);
  };
  switch (content.type) {
    case "notice": {
      fill([
        create("p", { className: "notice", role: "status" }, ...words(content.text)),
        actions(content.actions ?? [], 0),
      ]);
      return;
    }
    case "focus":
      fill(drawFocus(content.focus), content.focus.entry.id);
      return;
    case "paper":
      fill(drawPaper(content.paper), content.paper.title);
      if (revealedEntry) reveal(page, revealedEntry, false);
      return;
    case "report":
      if (answers?.run !== content.report.run || !answers.element.isConnected) {
        answers = new Answers(content.report);
        fill([answers.element]);
      }
      {
        answers.report(content.report);
        return;
      }
    case "tree": {
      fill(drawTree(content.tree));
      return;
    }
  }
}

function receive(message: ToPanel): void {
  switch (message.type) {
    case "select": {
      select(message.tab, message.focus);
      return;
    }
    case "reveal":
      revealedEntry = message.entry;
      {
        reveal(TABS.paper.page, message.entry, true);
        return;
      }
    case "page":
      if (message.run === answers?.run) answers.page(message.page);
      return;
    case "atoms": {
      awaitedAtoms.redeem(message.ticket, message.group);
      return;
    }
    case "children": {
      awaitedChildren.redeem(message.ticket, message.nodes);
      return;
    }
    default: {
      draw(message);
      return;
    }
  }
}

function measure(): number {
  const em = parseFloat(getComputedStyle(TABS.paper.page).fontSize);
  const characters = Math.floor(innerWidth / em / CHARACTER) - WIDTH.margins;
  return Math.min(Math.max(characters, WIDTH.least), WIDTH.most);
}

const tabs = Object.values(TABS);
document.body.append(
  create("div", { role: "tablist" }, ...tabs.map(({ label }) => label)),
  ...tabs.map(({ page }) => page),
);
let width = measure();
addEventListener("resize", () => {
  if (innerWidth === 0 || measure() === width) return;
  width = measure();
  send({ type: "resize", width });
});
addEventListener("message", ({ data }: MessageEvent<ToPanel>) => receive(data));
send({ type: "ready", width });
