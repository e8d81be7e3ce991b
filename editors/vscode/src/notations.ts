import type { Notation } from "./protocol/views.ts";

export const NOTATIONS: { notation: Notation; label: string }[] = [
  { notation: "unicode", label: "Unicode" },
  { notation: "ascii", label: "ASCII" },
  { notation: "latex", label: "LaTeX" },
];

/** The language whose grammar highlights a formula. */
export function formulaLanguage(notation: Notation): string {
  return notation === "latex" ? "latex" : "gringo-formula";
}
