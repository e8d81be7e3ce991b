/** Builds the pages. Text from a program enters them only as text nodes. */

export type Child = Node | string | null | undefined | false;

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...present(children));
  return created;
}

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => typeof child === "string" || child instanceof Node);
}

export function button(title: string, run: () => void, className = ""): HTMLButtonElement {
  return create("button", { className, onclick: run }, title);
}

/** Makes `target` a link for the mouse and the keyboard. */
export function link<Target extends HTMLElement | SVGElement>(
  target: Target,
  run: () => void,
): Target {
  target.tabIndex = 0;
  target.role = "link";
  target.onclick = run;
  target.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.stopPropagation();
    run();
  };
  return target;
}

/** The server's own sentences, in which backticks mark code. */
export function words(text: string): Child[] {
  return text
    .split(/`([^`]*)`/)
    .map((part, index) => (index % 2 ? create("code", {}, part) : part));
}

/** Makes `item` the one stop of the Tab key among `items`, and gives it the focus. */
export function rove(items: HTMLElement[], item: HTMLElement | undefined): void {
  if (!item) return;
  for (const other of items) if (other.tabIndex === 0) other.tabIndex = -1;
  item.tabIndex = 0;
  item.focus();
}

/** `items` in a row. A long row shows its start, and the rest on request. */
export function row(items: HTMLElement[], most = 6): Child[] {
  const spaced = (some: HTMLElement[]) => some.flatMap((item) => [" ", item]);
  if (items.length <= most + 1) return spaced(items);
  const rest = link(create("span", {}, `and ${items.length - most} more`), () => {
    rest.replaceWith(...spaced(items.slice(most)));
    items[most]?.focus();
  });
  return spaced([...items.slice(0, most), rest]);
}
