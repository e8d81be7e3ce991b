/** Reports come several times a second, so a part is drawn again only if its data has changed. */

import { type Child, present } from "../elements.ts";

const drawn = new WeakMap<HTMLElement, string>();

export function update(part: HTMLElement, data: unknown, draw: () => Child[]): void {
  const key = JSON.stringify(data);
  if (drawn.get(part) !== key) part.replaceChildren(...present(draw()));
  drawn.set(part, key);
}
