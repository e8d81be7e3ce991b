import type { Notation } from "./protocol/views.ts";

export const NOTATIONS: { notation: Notation; label: string }[] = [
  { notation: "unicode", label: "Unicode" },
  { notation: "ascii", label: "ASCII" },
  { notation: "latex", label: "LaTeX" },
  { notation: "english", label: "English" },
];

/** The language whose grammar highlights a formula. */
export function formulaLanguage(notation: Notation): string {
  if (notation === "english") return "plaintext";
  return notation === "latex" ? "latex" : "gringo-formula";
}
