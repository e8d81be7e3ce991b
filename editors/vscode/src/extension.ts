import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { type CopyArgument, copyFormula } from "./copy-formula.ts";
import { CurrentProgram } from "./current-program.ts";
import { GraphView } from "./graph/view.ts";
import { jumpTo } from "./navigation.ts";
import type { LensArgument } from "./protocol.ts";
import { Server } from "./server/client.ts";
import { Solver } from "./solve/solver.ts";
import { ConstraintsView } from "./views/constraints.ts";
import { SpecificationView } from "./views/specification.ts";
import { StatusItem } from "./views/status.ts";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath("bin/gringo-ls"));
  running = server;
  void server.restart();
  void vscode.commands.executeCommand("setContext", "gringo.active", true);

  const current = new CurrentProgram(server);
  const specification = new SpecificationView(current);
  const graph = new GraphView(current, vscode.Uri.joinPath(context.extensionUri, "dist"));
  const solver = new Solver(server, current);

  const commands = {
    showSpecification: (target?: vscode.Uri | LensArgument) => specification.show(target),
    showConstraints: () => vscode.commands.executeCommand("gringo.constraints.focus"),
    showGraph: (target: unknown) => graph.show(target),
    copyFormula: (argument: CopyArgument) => copyFormula(server, argument),
    solve: (target: unknown) => solver.solve(target),
    solveAll: (target: unknown) => solver.solve(target, { models: 0 }),
    stopSolving: () => solver.stop(),
    restartServer: () => server.restart(),
    showLog: () => server.log.show(),
    jumpTo: (location: Location) => jumpTo(location, current.uri),
    jumpToEntry: (line: number) => specification.jumpToEntry(line),
  };

  context.subscriptions.push(
    server,
    current,
    specification,
    graph,
    solver,
    new ConstraintsView(current),
    new StatusItem(server, current),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`gringo.${name}`, run),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
