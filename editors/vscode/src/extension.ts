import * as vscode from "vscode";
import { type CopyArgument, copyFormula } from "./copy-formula.ts";
import { features } from "./features.ts";
import { reasonOf } from "./plain-text.ts";
import { Arrivals } from "./server/arrivals.ts";
import { ProcessServer } from "./server/client.ts";
import { openSetting } from "./settings.ts";
import { ConstraintsView } from "./views/constraints.ts";
import { InstanceStatus } from "./views/instance.ts";
import { SpecificationView } from "./views/specification.ts";
import { StatusItem } from "./views/status.ts";
import { dialogs } from "./workbench/dialogs.ts";
import { workbench } from "./workbench/host.ts";

let running: ProcessServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const own = <T extends vscode.Disposable>(part: T) => {
    context.subscriptions.push(part);
    return part;
  };
  const server = (running = own(new ProcessServer(context)));
  const host = workbench(context, server, own);
  const { current } = host;
  const shared = features(host, own);
  const specification = own(new SpecificationView(current));
  own(new ConstraintsView(current));
  own(new StatusItem(server, current));
  own(new InstanceStatus(current));
  own(new Arrivals(server));
  own(
    shared.solver.onDidChangeSolving((isSolving) =>
      vscode.commands.executeCommand("setContext", "gringo.solving", isSolving),
    ),
  );

  const commands = {
    ...shared.commands,
    showSpecificationText: (target: unknown) => specification.show(target),
    showConstraints: () => vscode.commands.executeCommand("gringo.constraints.focus"),
    copyFormula: (argument: CopyArgument) => copyFormula(host, argument),
    compareWithHead: (target: unknown) => shared.prover.compare(target, "head"),
    configureSolver: () => openSetting("solve.command"),
    openExample: () => openExample(context.extensionUri),
    restartServer: () => server.restart(),
    showLog: () => server.log.show(),
    jumpToEntry: (line: number) => specification.jumpToEntry(line),
  };
  for (const [name, run] of Object.entries(commands)) own(register(`gringo.${name}`, run));
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** A command whose failure, such as the server's refusal, is shown as plain text. */
function register(name: string, run: (argument: never) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument: never) => {
    try {
      await run(argument);
    } catch (error) {
      dialogs.complain(reasonOf(error));
    }
  });
}

/** Opens a copy of the walkthrough's program, which the user may change at will. */
async function openExample(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extension, "walkthrough/exams.lp"),
  );
  const content = new TextDecoder().decode(bytes);
  const document = await vscode.workspace.openTextDocument({ language: "clingo", content });
  await vscode.window.showTextDocument(document);
}
