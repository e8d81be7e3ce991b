import type { Position } from "vscode-languageclient";
import type { Host } from "./host.ts";
import { NOTATIONS } from "./notations.ts";

const PREVIEW_LENGTH = 200;

/** The formula at a place, to be copied. Unless `given` is a notation, the user picks one. */
export async function chooseFormula(
  host: Host,
  place: { uri: string; position: Position } | undefined,
  given?: unknown,
): Promise<{ label: string; text: string } | undefined> {
  const wanted = NOTATIONS.filter(({ notation }) => notation === given);
  const choices = place ? await formulasAt(host, place, wanted[0] ? wanted : NOTATIONS) : [];
  if (choices.length === 0) {
    host.dialogs.inform(
      "There is no formula here. Put the cursor on a predicate or on a constraint's :-.",
    );
    return undefined;
  }
  return wanted[0] ? choices[0] : host.dialogs.pick("Copy Formula", "Copy the formula as", choices);
}

/** The formula in each notation, starting with the one that the user reads. */
async function formulasAt(
  { server, settings }: Host,
  { uri, position }: { uri: string; position: Position },
  notations: typeof NOTATIONS,
) {
  const usual = settings.notation;
  const ordered = notations.toSorted(
    (a, b) => Number(b.notation === usual) - Number(a.notation === usual),
  );
  const choices = ordered.map(async ({ notation, label }) => {
    const text = (await server.request("gringo/formula", uri, { position, notation }))?.text;
    if (!text) return [];
    return [{ label, detail: text.slice(0, PREVIEW_LENGTH).trim().replaceAll("\n", "   "), text }];
  });
  return (await Promise.all(choices)).flat();
}
