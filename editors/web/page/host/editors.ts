import type { Event } from "../../../vscode/src/emitter.ts";
import type { Editors } from "../../../vscode/src/host.ts";
import type { Editor } from "../editor/editor.ts";
import { nameOf, uriOf } from "../server/places.ts";
import type { Files } from "../work/files.ts";

export function pageEditors(files: Files, editor: Editor, onDidTouchDisk: Event): Editors {
  return {
    onDidTouchDisk,
    // Every file is open all the time.
    load: () => undefined,
    create(wanted, text) {
      const name = files.freeName(wanted);
      files.add(name, text);
      return uriOf(name);
    },
    show: (uri) => files.activate(nameOf(uri)),
    jumpTo: (location) => editor.reveal(location, "jump"),
    pointAt: (location) => editor.reveal(location, "point"),
    markCosts: (marks) => editor.markCosts(marks),
    nameOf,
  };
}
