/** Puts the page together. */

import type { Host } from "../../vscode/src/host.ts";
import { create, present } from "../../vscode/webview/elements.ts";
import { editingCommands } from "./commands/editing.ts";
import { featureCommands, QUESTIONS } from "./commands/features.ts";
import { fileCommands } from "./commands/files.ts";
import { preferenceCommands } from "./commands/preferences.ts";
import { projectCommands } from "./commands/projects.ts";
import { Registry } from "./commands/registry.ts";
import { Messages } from "./controls/messages.ts";
import { split } from "./controls/splitter.ts";
import { statusBar } from "./controls/status.ts";
import { fileTabs } from "./controls/tabs.ts";
import { guide, toolbar } from "./controls/toolbar.ts";
import { Editing } from "./editor/commands.ts";
import { Editor } from "./editor/editor.ts";
import { ShownProgram } from "./host/current.ts";
import { pageDialogs } from "./host/dialogs.ts";
import { pageEditors } from "./host/editors.ts";
import { WorkerLayout } from "./host/layout.ts";
import { pageSettings } from "./host/settings.ts";
import { Side } from "./host/side.ts";
import { uriOf } from "./server/places.ts";
import { WorkerServer } from "./server/server.ts";
import { openAddress } from "./work/address.ts";
import { EXAMPLES, projectOf } from "./work/examples.ts";
import { Files } from "./work/files.ts";
import { Keeper } from "./work/keeper.ts";
import { Preferences } from "./work/preferences.ts";
import { download, onDrop } from "./work/transfer.ts";

const preferences = new Preferences();
const paint = () => (document.documentElement.dataset.theme = preferences.values.theme);
preferences.onDidChange(paint);
paint();

const messages = new Messages();
const registry = new Registry(messages);
const { run } = registry;
addEventListener("hashchange", () => location.reload());
const opened = await openAddress((text, json) => {
  const offer = { title: "Download it", run: () => download("stored-work.json", json ?? "") };
  messages.show("failure", text, json === undefined ? undefined : offer);
});

const files = new Files(opened.project);
const dialogs = pageDialogs(messages, files);
const keeper = new Keeper(opened, files, (text) => dialogs.complain(text));
const server = new WorkerServer(files, preferences, dialogs);
server.start();
const editor = new Editor(files, server, run);
const side = new Side();
const host: Host = {
  server,
  current: new ShownProgram(server, files, editor),
  editors: pageEditors(files, editor, server.disk.onDidChange),
  dialogs,
  settings: pageSettings(preferences),
  memory: keeper,
  view: (page, title) => side.view(page, title),
  layout: () => new WorkerLayout(),
  run,
};
// Only a new server takes remembered choices in place of its own.
keeper.onDidReplaceInstances(() => server.start());
files.onDidEdit(() => messages.clear("information"));
registry.onDidRun(() => server.revive());

const forFiles = fileCommands(files, editor, server.disk, dialogs);
const features = featureCommands(host, server);
registry.add("gringo", features);
registry.add("page", {
  ...editingCommands(new Editing(editor, files, server, dialogs)),
  ...forFiles,
  ...projectCommands(keeper, dialogs),
  ...preferenceCommands(preferences, dialogs),
  commands: { keys: "F1", run: () => registry.menu("Commands") },
  questions: { run: () => registry.menu("Explain", QUESTIONS) },
  files: {
    run: () =>
      registry.menu(
        "Files",
        Object.keys(forFiles).map((name) => `page.${name}`),
      ),
  },
});

function listen(target: Window): void {
  registry.listen(target);
  onDrop(target, (dropped) => void run("page.open", dropped));
}
listen(window);
side.onDidLoad(listen);

const source = create(
  "section",
  { id: "source", ariaLabel: "Program" },
  fileTabs(files, run),
  editor.view.dom,
);
const main = split(source, side.element);
const parts = [
  toolbar(keeper, run),
  guide(opened.project.example),
  main,
  statusBar(host, server, files, keeper),
  messages.element,
];
document.querySelector("#page")?.replaceChildren(...present(parts));

const example = EXAMPLES.find(({ id }) => id === opened.project.example);
if (example?.instance && keeper.get("instances") === undefined) {
  const choice = { files: [uriOf(example.instance)], constants: {} };
  void server
    .request("gringo/chooseInstance", uriOf(projectOf(example).active), choice)
    .then((chosen) => keeper.assume("instances", chosen?.memory));
}
// Not through `run`, which would clear the messages about the address.
if (host.current.uri) await features.showSpecification?.run(undefined as never);
// A phone has little room, so most of it goes to what the user has turned to.
side.onDidShow(() => main.classList.add("is-reading"));
editor.view.contentDOM.addEventListener("focus", () => main.classList.remove("is-reading"));
