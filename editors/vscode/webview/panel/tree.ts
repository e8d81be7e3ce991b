/** The tab of reasons: a tree that unfolds, by mouse or by the keys of any other tree. */

import type { Tree, TreeNode } from "../../src/protocol/reasons.ts";
import { type Child, create, rove } from "../elements.ts";
import { actions, send, Tickets } from "./host.ts";

/** Colour alone would tell nothing in high contrast, or to some eyes. */
const SIGNS = { true: "✓", false: "✗", rule: "", conflict: "!", note: "" };

export const awaitedChildren = new Tickets<TreeNode[]>();

export function drawTree(tree: Tree): Child[] {
  const root = create("ul", { role: "tree", ariaLabel: tree.title });
  root.append(...tree.nodes.map((node) => new Row(node, root).item));
  root.firstElementChild?.setAttribute("tabindex", "0");
  const className = `verdict ${tree.verdict ?? tree.result ?? ""}`;
  return [
    create("h1", { className, role: "status" }, tree.title),
    ...tree.notes.map((note) => create("p", {}, note)),
    actions(tree.actions ?? [], 0),
    root,
  ];
}

class Row {
  readonly item = create("li", { role: "treeitem", tabIndex: -1 });
  readonly #node: TreeNode;
  readonly #root: HTMLElement;
  /** The children, once they have been unfolded. */
  #group: HTMLElement | undefined;

  constructor(node: TreeNode, root: HTMLElement) {
    this.#node = node;
    this.#root = root;
    const { kind, label, description, children = [], unfold, expanded = false } = node;
    const twistie = create("span", { className: "twistie" });
    const text = create(
      "span",
      { className: "text" },
      create(kind === "note" ? "span" : "code", {}, label),
      description && create("span", { className: "dim" }, ` ${description}`),
    );
    const sign = create("span", { className: "sign", role: "img", ariaLabel: kind }, SIGNS[kind]);
    const row = create(
      "div",
      { className: `row is-${kind}` },
      twistie,
      SIGNS[kind] !== "" && sign,
      text,
    );
    row.onclick = ({ target }) => {
      this.#go(this.item);
      if (target === twistie || !node.location) this.#expand(!this.#isExpanded);
      else this.#open();
    };
    this.item.append(row);
    this.item.onkeydown = (event) => {
      if (event.target === this.item && this.#press(event.key)) event.preventDefault();
    };
    if (children.length === 0 && !unfold) return;
    this.item.ariaExpanded = "false";
    this.#expand(expanded && children.length > 0);
  }

  get #isExpanded(): boolean {
    return this.item.ariaExpanded === "true";
  }

  #open(): void {
    this.#expand(true);
    if (this.#node.location) send({ type: "point", location: this.#node.location });
  }

  #expand(expanded: boolean): void {
    if (this.item.ariaExpanded === null) return;
    this.item.ariaExpanded = String(expanded);
    if (!expanded || this.#group) return;
    const group = (this.#group = this.item.appendChild(create("ul", { role: "group" })));
    const fill = (nodes: TreeNode[]) =>
      group.replaceChildren(...nodes.map((node) => new Row(node, this.#root).item));
    const { children = [], unfold } = this.#node;
    if (children.length > 0 || !unfold) {
      fill(children);
      return;
    }
    fill([{ kind: "note", label: "Looking for the reasons…" }]);
    send({ type: "unfold", ticket: awaitedChildren.issue(fill), question: unfold });
  }

  #items(): HTMLElement[] {
    return [...this.#root.querySelectorAll<HTMLElement>("[role=treeitem]")];
  }

  #go(item: HTMLElement | null | undefined): void {
    rove(this.#items(), item ?? undefined);
  }

  #press(key: string): boolean {
    const visible = this.#items().filter((item) => item.offsetParent);
    const index = visible.indexOf(this.item);
    const parent = this.item.parentElement?.closest<HTMLElement>("[role=treeitem]");
    const keys: Partial<Record<string, () => void>> = {
      ArrowDown: () => this.#go(visible[index + 1]),
      ArrowUp: () => this.#go(visible[index - 1]),
      Home: () => this.#go(visible[0]),
      End: () => this.#go(visible.at(-1)),
      ArrowRight: () => (this.#isExpanded ? this.#go(visible[index + 1]) : this.#expand(true)),
      ArrowLeft: () => (this.#isExpanded ? this.#expand(false) : this.#go(parent)),
      " ": () => this.#expand(!this.#isExpanded),
      Enter: () => this.#open(),
    };
    keys[key]?.();
    return key in keys;
  }
}
