import type { CurrentProgram, Target } from "../current-program.ts";
import type { Editors, Host, Layout, View } from "../host.ts";
import { Owner } from "../owner.ts";
import { fileName } from "../plain-text.ts";
import type { EntryArgument, GraphQuery, Neighbourhood } from "../protocol/views.ts";
import { Refresher } from "../refresher.ts";
import type { FromGraph, ToGraph } from "./messages.ts";

const LAYOUT_SECONDS = 20;

/** The dependency graph of the current program, around one predicate. */
export class GraphView extends Owner {
  readonly #editors: Editors;
  readonly #current: CurrentProgram;
  readonly #view: View<ToGraph, FromGraph>;
  readonly #layout: Layout;
  readonly #refresher = new Refresher(() => this.#refresh());
  #query: GraphQuery = { depth: 1, expanded: [] };
  #source: string | undefined;
  #graph: Neighbourhood | null = null;
  #drawing = new AbortController();

  constructor(host: Host) {
    super();
    const { current } = host;
    this.#editors = host.editors;
    this.#current = current;
    this.#view = this.own(host.view("graph", "Dependencies"));
    this.#layout = this.own(host.layout());
    this.own(this.#view.onDidReceive((message) => this.#receive(message)));
    const refresh = () => {
      if (current.uri !== this.#source) this.#start({ position: current.position });
      if (this.#view.visible) void this.#refresher.request();
      else this.#drawing.abort();
    };
    this.own(current.onDidChange(refresh));
    this.own(this.#view.onDidChangeVisibility(refresh));
  }

  /** Starts from the entry that a link names, or from the cursor, or for "overview" from nowhere. */
  async show(target: Target<EntryArgument> | "overview"): Promise<void> {
    const source = await this.#current.choose(target);
    if (!source) return;
    if (target === "overview") this.#start({});
    else if (target && "entry" in target) this.#start({ predicate: target.entry });
    else this.#start({ position: this.#current.position });
    this.#view.show(source);
    await this.#refresher.request();
  }

  #start(centre: Partial<GraphQuery>): void {
    this.#drawing.abort();
    this.#source = this.#current.uri;
    this.#query = { depth: 1, expanded: [], ...centre };
  }

  async #receive(message: FromGraph): Promise<void> {
    const { depth, expanded } = this.#query;
    if (message.type === "search") {
      const { search } = message;
      const found = await this.#current.request("gringo/neighbourhood", {
        depth: 1,
        expanded,
        search,
      });
      this.#view.post({ type: "matches", search, names: found?.matches ?? [] });
      return;
    }
    if (message.type === "depth") this.#query.depth = message.depth;
    if (message.type === "expand") expanded.push(message.predicate);
    if (message.type === "centre") this.#query = { depth, expanded, predicate: message.predicate };
    this.#drawing.abort();
    await this.#refresher.request();
    if (message.type !== "centre") return;
    const location = this.#graph?.nodes.find(({ name }) => name === message.predicate)?.location;
    if (!location) return;
    await this.#editors.pointAt(location);
    // The predicate may be defined in another file of the program, which is now the current one.
    if (this.#query.predicate === message.predicate) return;
    this.#start({ depth, expanded, predicate: message.predicate });
    await this.#refresher.request();
  }

  async #refresh(): Promise<void> {
    const source = this.#current.uri;
    const { signal } = (this.#drawing = new AbortController());
    const query = this.#query;
    const graph = (this.#graph = await this.#current.request("gringo/neighbourhood", query));
    // Edits move the text under a position, so the centre is kept by its name.
    if (graph && query.position) {
      query.predicate = graph.centre ?? undefined;
      delete query.position;
    }
    this.#view.setTitle(source ? `Dependencies of ${fileName(source)}` : "Dependencies");
    const message = graph ? await this.#draw(graph, signal) : notice(this.#current.excuse);
    if (!signal.aborted) this.#view.post(message);
  }

  async #draw({ dot, ...graph }: Neighbourhood, signal: AbortSignal): Promise<ToGraph> {
    if (graph.nodes.length === 0) return notice("This program has no predicates.");
    const timeout = AbortSignal.timeout(LAYOUT_SECONDS * 1000);
    try {
      const svg = await this.#layout.svg(dot, AbortSignal.any([signal, timeout]));
      const subject = JSON.stringify([this.#source, this.#query]);
      return { type: "draw", drawing: { ...graph, subject, svg, depth: this.#query.depth } };
    } catch (error) {
      const reason = timeout.aborted
        ? `it took more than ${LAYOUT_SECONDS} seconds`
        : String(error);
      return notice(
        `Graphviz could not draw these ${graph.nodes.length} predicates: ${reason}. ` +
          'Show fewer steps, or print the graph for other tools with "gringo-ls graph".',
      );
    }
  }
}

function notice(text: string): ToGraph {
  return { type: "notice", text };
}
