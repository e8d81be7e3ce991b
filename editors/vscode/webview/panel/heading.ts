/** Above each result: what it is about, and whether it is out of date. */

import type { Heading } from "../../src/panel/messages.ts";
import { button, type Child, create, link } from "../elements.ts";
import { run, send } from "./host.ts";

export function drawHeading({ tab, about, stale }: Heading): Child[] {
  if (!about) return [];
  const offers = about.actions.flatMap((command) => [
    " · ",
    link(create("span", {}, command.title), () => run(command)),
  ]);
  return [
    stale &&
      create(
        "p",
        { className: "outdated", role: "alert" },
        create("span", {}, stale),
        button("Run again", () => send({ type: "again", tab }), "primary"),
      ),
    create("p", { className: "about dim" }, about.label, ...offers),
  ];
}
