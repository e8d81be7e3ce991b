import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const FILES: Record<string, string> = {
  "source.clingo": "clingo",
  "source.gringo-formula": "formula",
};

/** Stands in for Python's grammar, with a construct that can be left open. */
const PYTHON =
  '{"scopeName": "source.python", "patterns": [{"name": "string.python", "begin": "\'\'\'", "end": "\'\'\'"}]}';

await oniguruma.loadWASM(
  await readFile(new URL(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  async loadGrammar(scope) {
    if (scope === "source.python") return textmate.parseRawGrammar(PYTHON, "python.json");
    if (!FILES[scope]) return null;
    const file = new URL(`../../syntaxes/${FILES[scope]}.tmLanguage.json`, import.meta.url);
    return textmate.parseRawGrammar(await readFile(file, "utf8"), file.pathname);
  },
});

/** Checks that each given token is in `text`, with an innermost scope that starts as given. */
async function check(scope: string, text: string, expected: Record<string, string>) {
  const grammar = await registry.loadGrammar(scope);
  assert.ok(grammar);
  const scopes = new Map<string, string | undefined>();
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens)
      scopes.set(line.slice(token.startIndex, token.endIndex).trim(), token.scopes.at(-1));
    state = ruleStack;
  }
  for (const [token, start] of Object.entries(expected)) {
    assert.equal(scopes.get(token)?.slice(0, start.length), start, `the scope of ${token}`);
  }
}

test("rules", () =>
  check("source.clingo", "p(X', a, 1..0x1F) :- not note, #sum+ { _ } >= @f(2), &diff { y }.", {
    p: "entity.name.function",
    "X'": "variable.other.readwrite",
    a: "variable.other.constant",
    "..": "keyword.operator",
    "0x1F": "constant.numeric",
    ":-": "keyword.control",
    not: "keyword.control",
    note: "entity.name.function",
    "#sum+": "keyword.other.aggregate",
    _: "variable.language",
    "@f": "support.function",
    "&diff": "support.function",
  }));

test("directives", () =>
  check("source.clingo", "#const n = 1. #include <incmode>. #minimize { 1@p }. #show q/1.", {
    "#const": "keyword.control",
    n: "variable.other.constant",
    "<incmode>": "string",
    "#minimize": "keyword.control",
    "@": "keyword.operator",
    q: "entity.name.function",
  }));

test("comments nest, and a percent sign inside hides a closing one", () =>
  check("source.clingo", "%* %* *%\ninner\n% *%\nhidden\n*% after.", {
    inner: "comment.block",
    hidden: "comment.block",
    after: "entity.name.function",
  }));

test("strings hide comments, and what is left open does not spread", () =>
  check("source.clingo", 'p("% x\\"").\nq(a.\nnext :- "open\nlast.', {
    "% x": "string",
    '\\"': "constant.character.escape",
    next: "entity.name.function",
    last: "entity.name.function",
  }));

test("a script is in its own language up to #end", async () => {
  await check("source.clingo", "#script (python)\nx % 2\n'''\nopen\n#end.\nafter.", {
    "x % 2": "meta.embedded.block.python",
    open: "string.python",
    "#end": "keyword.control",
    after: "entity.name.function",
  });
  await check("source.clingo", "#script (lua) x = 1 #end. after.", {
    after: "entity.name.function",
  });
});

test("a claim is a formula, also where it goes on, and other comments are not", () =>
  check(
    "source.clingo",
    '%@ claim proper: forall X (p(X) ->\n%@   ¬q("open\n%@ assume :- r(1).\n% @ plain\nafter.',
    {
      claim: "storage.type",
      proper: "entity.name.type",
      forall: "keyword.control",
      "¬": "keyword.control",
      q: "entity.name.function",
      assume: "storage.type",
      ":-": "keyword.control",
      "% @ plain": "comment",
      after: "entity.name.function",
    },
  ));

test("formulas in Unicode", () =>
  check("source.gringo-formula", '∀N:ℤ (q(N) ↔ ∃!C ¬p("∧") ∨ N ≤ n) % note', {
    "∀": "keyword.control",
    "∃!": "keyword.control",
    "↔": "keyword.control",
    ℤ: "support.type",
    N: "variable.other.readwrite",
    q: "entity.name.function",
    "∧": "string",
    "≤": "keyword.operator",
    n: "variable.other.constant",
    "% note": "comment",
  }));

test("formulas in ASCII", () =>
  check("source.gringo-formula", "forall N:int (in(N) <-> not order(N) and N <= 2)", {
    forall: "keyword.control",
    int: "support.type",
    in: "entity.name.function",
    "<->": "keyword.control",
    order: "entity.name.function",
    and: "keyword.control",
  }));
