/** The menus that change a view and the roles of its arguments. */

import type { Layer, Menu, View } from "../../src/protocol/pictures.ts";
import { create } from "../elements.ts";

export function drawSettings(view: View, choose: (recipe: string) => void): HTMLElement {
  const layers = view.layers.filter(({ menus, fixedAt }) => menus.length > 0 || fixedAt);
  return create(
    "div",
    { className: "settings" },
    ...layers.map((layer) => drawLayer(layer, choose)),
  );
}

function drawLayer({ pattern, menus, fixedAt, recipe }: Layer, choose: (recipe: string) => void) {
  const comment = create("code", { className: "recipe" }, `%@ view ${recipe}.`);
  const remark = fixedAt ? `Fixed at ${fixedAt} by ` : "To fix it in the program, write ";
  return create(
    "fieldset",
    {},
    create("legend", {}, create("code", {}, pattern)),
    ...menus.map((menu) => drawMenu(menu, choose)),
    create("p", { className: "dim" }, remark, comment),
  );
}

function drawMenu({ title, current, options }: Menu, choose: (recipe: string) => void) {
  const option = ({ title, recipe }: Menu["options"][number]) =>
    create("option", { value: recipe, selected: title === current }, title);
  const select = create("select", { ariaLabel: title }, ...options.map(option));
  select.onchange = () => choose(select.value);
  return create("label", {}, `${title} `, select);
}
