import { button, create, words } from "../../../vscode/webview/elements.ts";
import type { Run } from "../editor/source.ts";
import { goTo } from "../work/address.ts";
import { EXAMPLES } from "../work/examples.ts";
import type { Keeper } from "../work/keeper.ts";

export function toolbar(keeper: Keeper, run: Run): HTMLElement {
  const tool = (label: string, command: string, title: string, className = "") =>
    Object.assign(
      button(label, () => void run(command), className),
      { title },
    );
  const project = tool("", "page.projects", "Your projects, and the examples", "quiet menu");
  project.id = "project";
  const name = () => {
    project.replaceChildren(create("span", {}, keeper.title));
    document.title = `${keeper.title} · gringo-ls`;
  };
  keeper.onDidChange(name);
  name();
  return create(
    "header",
    {},
    create("h1", {}, create("img", { src: "icon.svg", alt: "" }), create("span", {}, "gringo-ls")),
    project,
    create(
      "nav",
      { ariaLabel: "Run" },
      tool("Solve", "gringo.solve", "Find an answer set (Ctrl+Enter)", "primary"),
      tool("Explain", "page.questions", "Ask why, or why not", "menu"),
      tool("Prove", "gringo.checkClaims", "Check the claims for every instance"),
      tool("Profile", "gringo.profile", "Find what makes grounding slow"),
      tool("Tune", "gringo.tune", "Look for faster forms of the rules"),
    ),
    tool("Share", "page.share", "Make a link that holds the files", "quiet"),
    tool("More", "page.commands", "All commands (F1)", "quiet menu"),
  );
}

/** What to try in an example, and the way to the next one. */
export function guide(id: string | undefined): HTMLElement | undefined {
  const index = EXAMPLES.findIndex((example) => example.id === id);
  const [example, next] = [EXAMPLES[index], EXAMPLES[index + 1]];
  if (!example) return undefined;
  const element: HTMLElement = create(
    "aside",
    { id: "guide", ariaLabel: "Guide" },
    create(
      "p",
      {},
      create("strong", {}, `Example ${index + 1} of ${EXAMPLES.length}. `),
      ...words(example.guide),
    ),
    next &&
      Object.assign(
        button("Next", () => goTo(`example=${next.id}`)),
        { title: next.title },
      ),
    Object.assign(
      button("×", () => element.remove(), "quiet"),
      { ariaLabel: "Hide the guide" },
    ),
  );
  return element;
}
