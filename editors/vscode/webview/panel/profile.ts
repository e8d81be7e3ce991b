/** The tab of a profile: the statements by falling cost, each with a bar. */

import type { Cost, Profile } from "../../src/protocol/profiling.ts";
import { button, type Child, create, words } from "../elements.ts";
import { actions, sourceLink } from "./host.ts";

/** How many statements and predicates are listed at first. */
const SHOWN = 8;

export function drawProfile({ title, notes, actions: commands, ...profile }: Profile): Child[] {
  const predicates = profile.predicates.map(({ name, label, location }) =>
    create("li", {}, create("code", {}, sourceLink(name, location)), dim(` ${label}`)),
  );
  return [
    create("h1", { className: "verdict", role: "status" }, title),
    ...notes.map((note) => create("p", {}, ...words(note))),
    actions(commands),
    ...list("Statements", profile.statements.map(statement)),
    predicates.length > 0 && create("h2", {}, "Predicates"),
    ...list("Predicates", predicates),
  ];
}

function statement(cost: Cost): HTMLElement {
  const bar = create("span", { className: cost.isCostly ? "is-costly" : "" });
  bar.style.width = `${cost.cost * 100}%`;
  return create(
    "li",
    { className: "cost" },
    create("div", { className: "bar", ariaHidden: "true" }, bar),
    create("span", { className: "percent", title: "Its estimated part of the time" }, cost.percent),
    create(
      "div",
      { className: "text" },
      create("div", {}, sourceLink(cost.place, cost.location), " ", create("code", {}, cost.code)),
      create("div", {}, dim(cost.detail)),
      cost.reasons.length > 0 && create("p", {}, ...words(cost.reasons.join(" "))),
    ),
  );
}

function list(name: string, items: HTMLElement[]): Child[] {
  const all = create("ul", { className: "costs", ariaLabel: name }, ...items.slice(0, SHOWN));
  const more = button(`Show ${items.length - SHOWN} more`, () => {
    all.append(...items.slice(SHOWN));
    more.remove();
  });
  return [all, items.length > SHOWN && more];
}

function dim(text: string): HTMLElement {
  return create("span", { className: "dim" }, text);
}
