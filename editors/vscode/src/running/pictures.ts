import type { Host, Layout } from "../host.ts";
import { Owner } from "../owner.ts";
import type { FromPanel } from "../panel/messages.ts";
import type { Panel } from "../panel/panel.ts";
import { reasonOf } from "../plain-text.ts";

const MEMORY = "views";
const LAYOUT_MILLISECONDS = 20_000;

type Asked<Type> = Extract<FromPanel, { type: Type }>;

/** Serves the panel's pictures, and remembers the views that the user chose for each program. */
export class Pictures extends Owner {
  readonly #host: Host;
  readonly #panel: Panel;
  readonly #layout: Layout;
  /** Graphviz takes one graph at a time. */
  #lastLayout: Promise<unknown> = Promise.resolve();

  constructor(host: Host, panel: Panel) {
    super();
    this.#host = host;
    this.#panel = panel;
    this.#layout = this.own(host.layout());
    const complain = (error: unknown) => host.dialogs.complain(reasonOf(error));
    this.own(panel.onDidReceive((message) => this.#receive(message).catch(complain)));
  }

  async #receive(message: FromPanel): Promise<void> {
    if (message.type === "picture") await this.#picture(message);
    else if (message.type === "layout") await this.#layOut(message);
    else if (message.type === "save")
      await this.#host.dialogs.save(message.name, message.text, message.beside);
  }

  async #picture({ ticket, run, program, wanted, choice }: Asked<"picture">): Promise<void> {
    const memory = () => (this.#host.memory.get(MEMORY) ?? {}) as Partial<Record<string, string[]>>;
    const choices = [...(memory()[program] ?? []), ...(choice ? [choice] : [])];
    const picture = await this.#host.server.request("gringo/picture", undefined, {
      ...wanted,
      run,
      choices,
    });
    if (picture && choice)
      await this.#host.memory.update(MEMORY, { ...memory(), [program]: picture.choices });
    this.#panel.post({ type: "picture", ticket, picture: picture ?? null });
  }

  async #layOut({ ticket, dot }: Asked<"layout">): Promise<void> {
    const start = () => this.#layout.svg(dot, AbortSignal.timeout(LAYOUT_MILLISECONDS));
    const svg = this.#lastLayout.then(start).catch(() => null);
    this.#lastLayout = svg;
    this.#panel.post({ type: "layout", ticket, svg: await svg });
  }
}
