/** The panel, the graph and the commands that fill them, for any editor that can be a `Host`. */

import type { Location, Position, Range } from "vscode-languageclient";
import type { Target } from "./current-program.ts";
import { GraphView } from "./graph/view.ts";
import type { Host } from "./host.ts";
import { InstanceChooser } from "./instances/chooser.ts";
import type { Disposable } from "./owner.ts";
import { Panel } from "./panel/panel.ts";
import { Reader } from "./panel/reader.ts";
import type { Selection } from "./protocol/tuning.ts";
import type { EntryArgument } from "./protocol/views.ts";
import { type Asked, Explainer } from "./running/explainer.ts";
import { Pictures } from "./running/pictures.ts";
import { Profiler } from "./running/profiler.ts";
import { type Place, Prover } from "./running/prover.ts";
import { Reasons } from "./running/reasons.ts";
import { Solver } from "./running/solver.ts";
import { Tuner } from "./running/tuner.ts";

/** The commands that a link in a hover may run. None of them starts a solver. */
export const LINKED_COMMANDS = ["gringo.showSpecification", "gringo.showGraph", "gringo.claimThis"];

/** The commands are named without their `gringo.`. */
export function features(host: Host, own: <T extends Disposable>(part: T) => T) {
  const chooser = own(new InstanceChooser(host));
  const panel = own(new Panel(host));
  const reader = own(new Reader(host, panel));
  const graph = own(new GraphView(host));
  const solver = own(new Solver(host, panel));
  const reasons = own(new Reasons(host, panel));
  const explainer = new Explainer(host, reasons, solver);
  const prover = new Prover(host, reasons);
  own(new Pictures(host, panel));
  const profiler = own(new Profiler(host, panel));
  const tuner = own(new Tuner(host, panel));

  const commands = {
    showPanel: (target: unknown) => reader.showCursor(target),
    showSpecification: (target: Target<EntryArgument>) => reader.showPaper(target),
    showGraph: (target: Target<EntryArgument> | "overview") => graph.show(target),
    toggleEnglish: () => host.settings.toggleEnglish(),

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
    compareWithFile: (target: unknown) => prover.compare(target),
    compareSelection: (target: { uri: string; range: Range }) => prover.compareSelection(target),

    profile: (target: unknown) => profiler.profile(target),
    tune: (target: Place) => tuner.tune(target),
    applyRewrites: (selection: Selection & { uri: string }) => tuner.apply(selection),

    jumpTo: (location: Location) => host.editors.jumpTo(location),
  };
  return { commands, prover, solver };
}
