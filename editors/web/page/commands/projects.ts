import type { Dialogs, Option } from "../../../vscode/src/host.ts";
import { copy } from "../controls/clipboard.ts";
import { confirm, offerCopy } from "../controls/questions.ts";
import { goTo } from "../work/address.ts";
import { EXAMPLES } from "../work/examples.ts";
import type { Keeper } from "../work/keeper.ts";
import { writeLink } from "../work/link.ts";
import { LONGEST_NAME } from "../work/project.ts";
import { allStored, remove, type Stored } from "../work/storage.ts";
import { download } from "../work/transfer.ts";
import type { Command } from "./registry.ts";

type Choice = Option & { run: () => unknown };

export function projectCommands(keeper: Keeper, dialogs: Dialogs): Record<string, Command> {
  const rename = async () => {
    const question = { title: "Rename the project", prompt: "Its title.", value: keeper.title };
    const title = (await dialogs.input(question))?.trim();
    if (title) keeper.rename(title.slice(0, LONGEST_NAME));
  };
  const discard = async () => {
    if (
      !(await confirm(
        `Delete ${keeper.title}?`,
        "All its files go, and this cannot be undone.",
        "Delete",
      ))
    )
      return;
    keeper.discard();
    location.replace(location.pathname);
  };
  return {
    share: {
      title: "Share…",
      async run() {
        const link = new URL(`#${await writeLink(keeper.project)}`, location.href).href;
        const text =
          "The link holds the files as they are now, and the chosen instance. They reach no server.";
        if (await offerCopy("Share", text, link)) await copy(dialogs, "The link", link);
      },
    },
    projects: {
      title: "Projects and Examples…",
      async run() {
        const groups: Choice[][] = [
          allStored().map((work) => choiceOf(work, keeper, dialogs)),
          EXAMPLES.map(({ id, title }, index) => ({
            label: title,
            description: `example ${index + 1}`,
            run: () => goTo(`example=${id}`),
          })),
          [
            { label: "New project", run: () => goTo("new") },
            { label: "Rename this project…", run: rename },
            ...(keeper.id ? [{ label: "Delete this project…", run: discard }] : []),
          ],
        ];
        const choices = groups.flatMap((group) =>
          group.map((it, index) => ({ ...it, startsGroup: index === 0 })),
        );
        await (await dialogs.pick("Projects and examples", "", choices))?.run();
      },
    },
  };
}

function choiceOf(work: Stored, keeper: Keeper, dialogs: Dialogs): Choice {
  if ("fault" in work) {
    const options = [
      { label: "Download it", run: () => download("stored-work.json", work.json) },
      { label: "Delete it", run: () => remove(work.id) },
    ];
    const run = async () =>
      (await dialogs.pick("Unreadable work", `It ${work.fault}.`, options))?.run();
    return { label: "Unreadable work", description: work.fault, run };
  }
  const { title, changed } = work.project;
  return {
    label: title,
    icon: work.id === keeper.id ? "check" : undefined,
    description: new Date(changed).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    }),
    run: () => goTo(`work=${work.id}`),
  };
}
