/** A hover's Markdown as elements. No string is ever read as HTML, and no link leaves the page. */

import { Lexer, type MarkedToken, type Token } from "marked";
import { LINKED_COMMANDS } from "../../../vscode/src/features.ts";
import { type Child, create, link } from "../../../vscode/webview/elements.ts";
import { ROOT } from "../server/places.ts";
import { parsed } from "../work/project.ts";
import { highlighted } from "./language.ts";
import type { Run } from "./source.ts";

const COMMANDS = [...LINKED_COMMANDS, "gringo.chooseInstance"];

export function drawMarkdown(text: string, run: Run): Child[] {
  return drawAll(Lexer.lex(text, { gfm: false }), run);
}

function drawAll(tokens: Token[], run: Run): Child[] {
  return tokens.map((token) => draw(token as MarkedToken, run));
}

function draw(token: MarkedToken, run: Run): Child {
  switch (token.type) {
    case "paragraph":
      return create("p", {}, ...drawAll(token.tokens, run));
    case "strong":
    case "em":
      return create(token.type, {}, ...drawAll(token.tokens, run));
    case "code": {
      const isCode = token.lang === "clingo" || token.lang === "gringo-formula";
      return create("pre", {}, ...(isCode ? highlighted(token.text) : [token.text]));
    }
    case "codespan":
      return create("code", {}, token.text);
    case "link": {
      const label = create("span", {}, ...drawAll(token.tokens, run));
      const command = commandOf(token.href);
      return command ? link(label, () => void run(command.name, command.argument)) : token.raw;
    }
    case "br":
      return create("br");
    case "space":
      return undefined;
    case "escape":
      return token.text;
    default:
      return token.raw;
  }
}

function commandOf(href: string): { name: string; argument: unknown } | undefined {
  const [, uri, number] = /^(.*)#L([1-9]\d*)$/.exec(href) ?? [];
  if (uri?.startsWith(`${ROOT}/`)) {
    const start = { line: Number(number) - 1, character: 0 };
    return { name: "gringo.jumpTo", argument: { uri, range: { start, end: start } } };
  }
  const [, name = "", query = ""] = /^command:([\w.]+)\?(.*)$/.exec(href) ?? [];
  const values = parsed(new URLSearchParams(`values=${query}`).get("values") ?? "");
  return COMMANDS.includes(name) && Array.isArray(values)
    ? { name, argument: values[0] }
    : undefined;
}
