/** The mouse and the keys on the atoms of drawings: explaining them, and selecting some. */

const ATOM = "[data-atom]";
const WAYS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Target = HTMLElement | SVGElement;

/** Listens on `root`, in which each `figure` is one stop of the Tab key. */
export class Pointing {
  readonly selected = new Set<string>();
  readonly #root: HTMLElement;
  readonly #changed: () => void;

  constructor(root: HTMLElement, explain: (atom: string) => void, changed: () => void) {
    this.#root = root;
    this.#changed = changed;
    const act = (event: Event, target: Target, selects: boolean) => {
      event.preventDefault();
      if (selects) this.#toggle(target);
      else explain(target.dataset.atom ?? "");
    };
    root.addEventListener("click", (event) => {
      const target = atomAt(event);
      if (target) act(event, target, event.ctrlKey || event.metaKey || event.shiftKey);
    });
    root.addEventListener("keydown", (event) => {
      const [target, way] = [atomAt(event), WAYS[event.key]];
      if (event.key === "Escape") this.clear();
      if (target && (event.key === "Enter" || event.key === " "))
        act(event, target, event.key === " ");
      if (!target || !way) return;
      event.preventDefault();
      move(target, way);
    });
    new MutationObserver(() => this.#refresh()).observe(root, { childList: true, subtree: true });
  }

  clear(): void {
    this.selected.clear();
    this.#refresh();
    this.#changed();
  }

  /** What is false in the answer set is selected as that. */
  #toggle(target: Target): void {
    if (!this.selected.delete(literal(target))) this.selected.add(literal(target));
    this.#refresh();
    this.#changed();
  }

  #refresh(): void {
    for (const figure of this.#root.querySelectorAll("figure")) {
      if (!figure.querySelector(`${ATOM}[tabindex="0"]`))
        figure.querySelector(ATOM)?.setAttribute("tabindex", "0");
      for (const target of figure.querySelectorAll<Target>(ATOM)) {
        target.classList.toggle("is-selected", this.selected.has(literal(target)));
      }
    }
  }
}

function atomAt({ target }: Event): Target | null {
  return target instanceof Element ? target.closest<Target>(ATOM) : null;
}

function literal(target: Target): string {
  return `${target.matches(".vacancy, .is-gone") ? "not " : ""}${target.dataset.atom}`;
}

/** To the nearest atom in that direction, where straight ahead counts as nearer. */
function move(from: Target, [right, down]: [number, number]): void {
  const middle = (target: Target) => {
    const { x, y, width, height } = target.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const start = middle(from);
  let best = { target: from, distance: Infinity };
  for (const target of from.closest("figure")?.querySelectorAll<Target>(ATOM) ?? []) {
    const { x, y } = middle(target);
    const ahead = (x - start.x) * right + (y - start.y) * down;
    const distance = ahead + 3 * Math.abs((x - start.x) * down + (y - start.y) * right);
    if (ahead > 1 && distance < best.distance) best = { target, distance };
  }
  from.tabIndex = -1;
  best.target.tabIndex = 0;
  best.target.focus();
}
