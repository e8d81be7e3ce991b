/** The two tabs of formulas: what is at the cursor, and the whole specification. */

import type { Claim, Focus, Paper } from "../../src/protocol/views.ts";
import { button, type Child, create, link, row, words } from "../elements.ts";
import { Entries } from "./entries.ts";
import { actions, run, send, sourceLink } from "./host.ts";

const focused = new Entries();
const printed = new Entries();

export function drawFocus(focus: Focus): Child[] {
  const { entry, constraints, moreConstraints, claims, atoms } = focus;
  focused.begin(focus.predicates);
  return [
    drawSwitch(focus.english),
    focused.draw(entry, "h1"),
    drawCycle(focus),
    atoms &&
      section(
        atoms.title,
        create("p", { className: "atoms" }, atoms.atoms.join(" ") || "No atom of it holds."),
        more(atoms.more),
      ),
    claims.length > 0 && section("Claims", ...claims.map(drawClaim)),
    constraints.length > 0 &&
      section(
        "Constraints that mention it",
        ...constraints.map((other) => focused.draw(other)),
        more(moreConstraints),
      ),
  ];
}

export function drawPaper(paper: Paper): Child[] {
  printed.begin(paper.predicates);
  const sections = paper.sections.map(({ title, entries, notes }) =>
    section(
      title,
      ...entries.map((entry) => printed.draw(entry)),
      ...notes.map((note) => create("p", { className: "words" }, ...words(note))),
    ),
  );
  return [
    drawSwitch(paper.english),
    create("h1", {}, paper.title),
    create("p", { className: "abstract" }, ...words(paper.summary)),
    ...sections,
    paper.more > 0 &&
      button(`Show more of the other ${paper.more} entries`, () => send({ type: "more" })),
  ];
}

/** Marks an entry of the paper in `tab`, and scrolls to it unless it is in view. */
export function reveal(tab: HTMLElement, id: string, scroll: boolean): void {
  const articles = [...tab.querySelectorAll("article")];
  for (const article of articles)
    article.ariaCurrent = article.dataset.entry === id ? "true" : null;
  const article = articles.find(({ dataset }) => dataset.entry === id);
  if (!article || !scroll) return;
  article.scrollIntoView({ block: article.offsetHeight > tab.clientHeight ? "start" : "nearest" });
  if (document.hasFocus() && tab.contains(document.activeElement)) {
    article.querySelector<HTMLElement>("[role=link]")?.focus({ preventScroll: true });
  }
}

function drawSwitch(english: boolean): HTMLElement {
  const toggle = { title: "English", command: "gringo.toggleEnglish" };
  const box = create("input", {
    type: "checkbox",
    role: "switch",
    ariaLabel: toggle.title,
    checked: english,
    onchange: () => run(toggle),
  });
  return create("div", { className: "notation" }, create("label", {}, box));
}

function section(title: string, ...children: Child[]): HTMLElement {
  return create("section", {}, create("h2", {}, title), ...children);
}

function more(count: number): Child {
  return count > 0 && create("p", { className: "note" }, `… and ${count} more`);
}

function drawCycle({ cycle, predicates }: Focus): Child {
  if (!cycle) return undefined;
  const members = row(
    cycle.members.map((index) =>
      focused.linked(create("code", {}, predicates[index]?.name), index),
    ),
  );
  const graph = { title: "Show the graph", command: "gringo.showGraph" };
  return section(
    "Cycle",
    create(
      "div",
      { className: `marked ${cycle.kind}` },
      create("p", {}, create("strong", {}, cycle.label), ...members),
      create("p", {}, ...words(cycle.text)),
    ),
    actions(cycle.action ? [cycle.action, graph] : [graph], 0),
  );
}

function drawClaim({ name, text, location, verdict, reason }: Claim): HTMLElement {
  const place = { uri: location.uri, position: location.range.start };
  const command = verdict ? "gringo.showVerdict" : "gringo.checkClaims";
  const title = verdict ?? "not checked";
  const status = link(create("strong", {}, title), () =>
    run({ title, command, arguments: [place] }),
  );
  return create(
    "div",
    { className: `claim marked ${verdict ?? ""}` },
    create("p", {}, status, " ", sourceLink(name ?? `line ${place.position.line + 1}`, location)),
    create("p", {}, create("code", {}, text)),
    reason && create("p", { className: "note" }, ...words(reason)),
  );
}
