import * as vscode from "vscode";
import type { Location, Position, Range } from "vscode-languageclient";
import { type CopyArgument, copyFormula } from "./copy-formula.ts";
import { CurrentProgram } from "./current-program.ts";
import { GraphView } from "./graph/view.ts";
import { InstanceChooser } from "./instances/chooser.ts";
import { InstanceStatus } from "./instances/status.ts";
import { jumpTo } from "./navigation.ts";
import { Panel } from "./panel/panel.ts";
import { Reader } from "./panel/reader.ts";
import { reasonOf, withoutLinks } from "./plain-text.ts";
import type { Selection } from "./protocol/tuning.ts";
import type { EntryArgument } from "./protocol/views.ts";
import { type Asked, Explainer } from "./running/explainer.ts";
import { Pictures } from "./running/pictures.ts";
import { Profiler } from "./running/profiler.ts";
import { type Place, Prover } from "./running/prover.ts";
import { Reasons } from "./running/reasons.ts";
import { Solver } from "./running/solver.ts";
import { Tuner } from "./running/tuner.ts";
import { Arrivals } from "./server/arrivals.ts";
import { Server } from "./server/client.ts";
import { openSetting, toggleEnglish } from "./settings.ts";
import { ConstraintsView } from "./views/constraints.ts";
import { SpecificationView } from "./views/specification.ts";
import { StatusItem } from "./views/status.ts";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const own = <T extends vscode.Disposable>(part: T) => {
    context.subscriptions.push(part);
    return part;
  };
  const server = (running = own(new Server(context)));
  const current = own(new CurrentProgram(server));
  const chooser = own(new InstanceChooser(server, current, context.workspaceState));
  const panel = own(new Panel(current, context.extensionUri));
  const reader = own(new Reader(current, panel));
  const graph = own(new GraphView(current, context.extensionUri));
  const specification = own(new SpecificationView(current));
  const solver = own(new Solver(server, current, panel));
  const reasons = own(new Reasons(server, panel));
  const explainer = new Explainer(server, current, reasons, solver);
  const prover = new Prover(server, current, reasons);
  own(new Pictures(server, panel, context));
  const profiler = own(new Profiler(server, current, panel));
  const tuner = own(new Tuner(server, current, panel));
  own(new ConstraintsView(current));
  own(new StatusItem(server, current));
  own(new InstanceStatus(current));
  own(new Arrivals(server));

  const commands = {
    showPanel: (target: unknown) => reader.showCursor(target),
    showSpecification: (target?: vscode.Uri | EntryArgument) => reader.showPaper(target),
    showSpecificationText: (target: unknown) => specification.show(target),
    showConstraints: () => vscode.commands.executeCommand("gringo.constraints.focus"),
    showGraph: (target?: vscode.Uri | EntryArgument | "overview") => graph.show(target),
    copyFormula: (argument: CopyArgument) => copyFormula(server, argument),
    toggleEnglish: () => toggleEnglish(context.globalState),

    chooseInstance: async (target: unknown) => (await chooser.choose(target)) && solver.repeat(),
    chooseProgram: async (target: unknown) =>
      (await chooser.chooseProgram(target)) && solver.repeat(),
    saveInstance: (target: unknown) => chooser.save(target),
    solve: (target: unknown) => solver.solve(target),
    solveAll: (target: unknown) => solver.solve(target, { models: 0 }),
    stopSolving: () => {
      panel.stop();
      return solver.stop();
    },
    configureSolver: () => openSetting("solve.command"),

    explain: (target: Asked) => explainer.explain(target),
    explainAtom: (target: Asked) => explainer.explainAtom(target),
    expect: (target: Asked) => explainer.expect(target),
    explainUnwanted: (target: Asked) => explainer.explainUnwanted(target),
    explainCost: (target: Asked) => explainer.explainCost(target),
    keepAsClaim: (target: Asked) => explainer.keepAsClaim(target),
    explainCycle: (target: { uri: string; position: Position }) => explainer.explainCycle(target),
    explainCounterexample: (target: Asked) => explainer.explain(target),

    checkClaims: (target: unknown) => prover.checkClaims(target),
    showVerdict: (target: Place) => prover.showVerdict(target),
    claimThis: (target: Place) => prover.claimThis(target),
    openCounterexample: (example: { uri: string; text: string }) =>
      prover.openCounterexample(example),
    compareWithSaved: (target: unknown) => prover.compare(target, "saved"),
    compareWithHead: (target: unknown) => prover.compare(target, "head"),
    compareWithFile: (target: unknown) => prover.compare(target),
    compareSelection: (target: { uri: string; range: Range }) => prover.compareSelection(target),

    profile: (target: unknown) => profiler.profile(target),
    tune: (target: Place) => tuner.tune(target),
    applyRewrites: (selection: Selection & { uri: string }) => tuner.apply(selection),

    openExample: () => openExample(context.extensionUri),
    restartServer: () => server.restart(),
    showLog: () => server.log.show(),
    jumpTo: (location: Location) => jumpTo(location, current.uri),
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
      void vscode.window.showErrorMessage(withoutLinks(reasonOf(error)));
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
