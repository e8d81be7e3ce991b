import { button, create } from "../../../vscode/webview/elements.ts";
import type { Run } from "../editor/source.ts";
import type { Files } from "../work/files.ts";

/** A tab for each file, and the menu of what can be done with files. */
export function fileTabs(files: Files, run: Run): HTMLElement {
  const list = create("div", { role: "tablist", ariaLabel: "Files" });
  const draw = () => {
    const hadFocus = list.contains(document.activeElement);
    const tabs = files.names.map((name) => {
      const isActive = name === files.active;
      const state = {
        role: "tab",
        ariaSelected: String(isActive),
        tabIndex: isActive ? 0 : -1,
        title: name,
      };
      return Object.assign(
        button(name, () => files.activate(name)),
        state,
      );
    });
    list.replaceChildren(...tabs);
    const active = tabs[files.names.indexOf(files.active)];
    active?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (hadFocus) active?.focus();
  };
  list.onkeydown = ({ key }) => {
    const [step, { names, active }] = [{ ArrowRight: 1, ArrowLeft: -1 }[key], files];
    if (step) files.activate(names.at((names.indexOf(active) + step) % names.length) ?? active);
  };
  files.onDidChangeList(draw);
  files.onDidActivate(draw);
  draw();
  const add = Object.assign(
    button("+", () => void run("page.newFile"), "quiet"),
    { ariaLabel: "New file", title: "New file" },
  );
  return create(
    "div",
    { id: "files" },
    list,
    add,
    button("Files", () => void run("page.files"), "quiet menu"),
  );
}
