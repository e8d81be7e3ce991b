import assert from "node:assert/strict";
import { test } from "node:test";
import { commented, fileName, fenced, withoutIcons, withoutLinks } from "../../src/plain-text.ts";

test("a fence is longer than any run of backticks inside", () => {
  assert.equal(fenced("p", "x"), "```x\np\n```\n");
  assert.equal(fenced("` `````", "x"), "``````x\n` `````\n``````\n");
});

test("only what would become an icon is escaped", () => {
  assert.equal(withoutIcons("$(zap) $(sync~spin) $(a b)"), "\\$(zap) \\$(sync~spin) $(a b)");
});

test("a link falls apart but reads the same", () => {
  assert.equal(withoutLinks("[a](command:b)"), "[a]\u200b(command:b)");
});

test("every kind of line break starts a new comment", () => {
  assert.equal(commented("a\r\nb\rc\n\nd"), "% a\n% b\n% c\n%\n% d");
});

test("a file is named as the user knows it", () => {
  assert.equal(fileName("file:///a/b%20%C3%A9%23.lp"), "b é#.lp");
  assert.equal(fileName("untitled:Untitled-1"), "Untitled-1");
});
