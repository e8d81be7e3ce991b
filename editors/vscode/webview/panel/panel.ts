/** The panel's page: tabs, which show what the extension sends. */

import type { Content, Tab, ToPanel } from "../../src/panel/messages.ts";
import { type Child, create, present, words } from "../elements.ts";
import { Answers } from "./answers.ts";
import { drawHeading } from "./heading.ts";
import { actions, send } from "./host.ts";
import { awaitedAtoms } from "./listing.ts";
import { awaitedLayouts, awaitedPictures } from "./picture-host.ts";
import { drawFocus, drawPaper, reveal } from "./reading.ts";
import { drawResult, SECTIONS } from "./sections.ts";
import { awaitedChildren } from "./tree.ts";

/** The mean width of a formula's character, in ems of the page, and the widths worth asking for. */
const CHARACTER = 0.5;
const WIDTH = { least: 30, most: 90, margins: 7 };

type Parts = Record<"label" | "heading" | "page", HTMLElement>;

const TITLES = {
  cursor: { title: "At the cursor" },
  paper: { title: "Specification" },
  answers: { title: "Answer sets" },
  ...SECTIONS,
};
const ORDER = Object.keys(TITLES) as Tab[];
const TABS = Object.fromEntries(ORDER.map((tab) => [tab, makeTab(tab)])) as Record<Tab, Parts>;

let answers: Answers | undefined;
/** What each tab is about. It keeps its place for as long as that stays the same. */
const subjects = new Map<Tab, string>();
let revealedEntry: string | undefined;

function makeTab(tab: Tab): Parts {
  const { title } = TITLES[tab];
  const choose = (chosen: Tab | undefined) => {
    if (!chosen) return;
    select(chosen, true);
    send({ type: "select", tab: chosen });
  };
  const label = create("button", { role: "tab", onclick: () => choose(tab) }, title);
  label.hidden = tab in SECTIONS;
  label.setAttribute("aria-controls", tab);
  label.onkeydown = ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    const shown = ORDER.filter((other) => !TABS[other].label.hidden);
    if (step) choose(shown.at((shown.indexOf(tab) + step) % shown.length));
  };
  return {
    label,
    heading: create("header", { className: "heading", hidden: true }),
    page: create("div", { id: tab, role: "tabpanel", ariaLabel: title, tabIndex: 0, hidden: true }),
  };
}

function select(selected: Tab, focus: boolean): void {
  for (const tab of ORDER) {
    const { label, heading, page } = TABS[tab];
    label.ariaSelected = String(tab === selected);
    label.tabIndex = tab === selected ? 0 : -1;
    const hadFocus = page.contains(document.activeElement);
    heading.hidden = page.hidden = tab !== selected;
    focus ||= hadFocus && tab !== selected && document.hasFocus();
  }
  TABS[selected].label.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (focus) TABS[selected].label.focus();
}

function draw(content: Content): void {
  const { label, page } = TABS[content.tab];
  label.hidden = false;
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
    case "result": {
      fill(drawResult(content));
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
    case "heading": {
      const { heading, page } = TABS[message.tab];
      heading.replaceChildren(...present(drawHeading(message)));
      page.classList.toggle("is-stale", message.stale !== undefined);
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
    case "picture":
      awaitedPictures.redeem(message.ticket, message.picture);
      return;
    case "layout":
      awaitedLayouts.redeem(message.ticket, message.svg);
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
  ...tabs.flatMap(({ heading, page }) => [heading, page]),
);
let width = measure();
addEventListener("resize", () => {
  if (innerWidth === 0 || measure() === width) return;
  width = measure();
  send({ type: "resize", width });
});
addEventListener("message", ({ data }: MessageEvent<ToPanel>) => receive(data));
send({ type: "ready", width });
