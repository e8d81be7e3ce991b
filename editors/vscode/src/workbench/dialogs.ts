import * as vscode from "vscode";
import type { Dialogs, Option } from "../host.ts";
import { withoutIcons, withoutLinks } from "../plain-text.ts";

const SEPARATOR = { label: "", kind: vscode.QuickPickItemKind.Separator, option: undefined };

// The panel that offered a question takes the focus back a moment after it opens, so the questions
// ignore the loss of it.
export const dialogs: Dialogs = {
  inform(text, offer) {
    const titles = offer ? [offer.title] : [];
    void vscode.window
      .showInformationMessage(withoutLinks(text), ...titles)
      .then((taken) => (taken ? offer?.run() : undefined));
  },

  complain(text) {
    void vscode.window.showErrorMessage(withoutLinks(text));
  },

  async input(question) {
    const prompt = withoutLinks(question.prompt);
    return vscode.window.showInputBox({ ...question, prompt, ignoreFocusOut: true });
  },

  async pick(title, placeHolder, options) {
    const items = options.flatMap((option) => [
      ...(option.startsGroup ? [SEPARATOR] : []),
      { ...itemOf(option), option },
    ]);
    const how = { title, placeHolder, ignoreFocusOut: true, matchOnDescription: true };
    return (await vscode.window.showQuickPick(items, how))?.option;
  },

  async pickFiles(title, beside, { many, verb }) {
    const source = vscode.Uri.parse(beside);
    const files = await vscode.window.showOpenDialog({
      title,
      defaultUri: source.scheme === "file" ? vscode.Uri.joinPath(source, "..") : undefined,
      canSelectMany: many,
      openLabel: verb,
    });
    return files?.map(String);
  },

  async save(name, text, beside) {
    const source = vscode.Uri.parse(beside);
    const folder =
      source.scheme === "untitled"
        ? vscode.workspace.workspaceFolders?.[0]?.uri
        : vscode.Uri.joinPath(source, "..");
    const file = await vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, name),
    });
    if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
  },

  async progress(title, task) {
    const location = vscode.ProgressLocation.Notification;
    return vscode.window.withProgress({ location, title, cancellable: true }, (_, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      return task(controller.signal);
    });
  },
};

function itemOf({ label, icon, description, detail }: Option): vscode.QuickPickItem {
  return {
    label: (icon ? `$(${icon}) ` : "") + withoutIcons(label),
    description: description && withoutIcons(description),
    detail: detail && withoutIcons(detail),
  };
}
