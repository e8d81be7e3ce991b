local Editor = require("editor")
local expect = require("expect")
local programs = require("programs")

local TWO_FILES = {
  ["main.lp"] = '#include "rules.lp".\n{pick(1..3)}.\n',
  ["rules.lp"] = '% Something is picked.\n:- not some. name("é"). :- name(1).\nsome :- pick(X).\n',
}

local CYCLES = [[
{edge(1..3, 1..3)}.
reach(1).
reach(Y) :- reach(X), edge(X, Y).
holds(0).
holds(T) :- holds(T-1), time(T).
in(1).
in(X) :- edge(X, _), 1 <= #count { Y : in(Y) }.
]]

local function quickfix(editor)
  return editor:watch([[vim.iter(vim.fn.getqflist()):map(function(item)
    local name = vim.fs.basename(vim.fn.bufname(item.bufnr))
    return ("%s:%d:%d %s"):format(name, item.lnum, item.col, item.text)
  end):join("\n")]])
end

return function(test)
  test("constraints fill the quickfix list with comments and formulas", function()
    local editor = Editor.start(programs.SCHUR .. "#minimize { X : in(X, 1) }.\n")
    editor:command("Gringo constraints")
    expect.contains(
      quickfix(editor),
      "main.lp:5:1 Every number is in a set.  ∀X:ℤ (1 ≤ X ≤ n →"
    )
    expect.contains(quickfix(editor), "main.lp:7:1 The sets are sum-free.  ∀")
    expect.contains(quickfix(editor), "main.lp:8:1 ")
    editor:type("j<CR>")
    expect.equal(editor:place(), { "main.lp", 7, 1 })
  end)

  test("constraints can be those of the predicate under the cursor", function()
    local editor = Editor.start(programs.SCHUR)
    editor:command("Gringo constraints cursor")
    expect.contains(editor:messages(), "There is no predicate under the cursor.")
    editor:go_to("covered")
    editor:command("Gringo constraints cursor")
    expect.contains(quickfix(editor), "Every number")
    expect.lacks(quickfix(editor), "sum-free")
  end)

  test("a constraint chosen through vim.ui.select opens in its file", function()
    local editor = Editor.start({ files = TWO_FILES, options = { picker = "select" } })
    editor:command("Gringo constraints")
    expect.contains(editor:question(), "Something is picked.  some")
    editor:choose("name(1)")
    expect.equal(editor:place(), { "rules.lp", 2, 26 })
  end)

  test("a program without constraints says so", function()
    local editor = Editor.start("a.\n")
    editor:command("Gringo constraints")
    expect.contains(editor:messages(), "The program has no constraints.")
  end)

  test("the specification follows typing and settings", function()
    local editor = Editor.start("{b; c}.\na :- b.\n")
    editor:command("Gringo spec")
    expect.contains(editor:screen(), "Specification of main.lp: tight")
    editor:type("<C-w>pGoa :- c.")
    expect.contains(editor:view("spec"), "a ↔ b ∨ c")
    editor:type("<Esc>")
    editor:command("Gringo notation latex")
    expect.contains(editor:view("spec"), [[\leftrightarrow]])
  end)

  test("the specification jumps to another file, and follows edits there", function()
    local editor = Editor.start({ files = TWO_FILES })
    editor:command("Gringo spec")
    expect.contains(editor:view("spec"), "some ↔")
    editor:go_to("some ↔")
    editor:type("<CR>")
    expect.equal(editor:place(), { "rules.lp", 3, 1 })
    expect.equal(editor:get("vim.fn.winnr('$')"), 2)
    editor:type("onone :- not some.<Esc>")
    expect.contains(editor:view("spec"), "none ↔ ¬some")
  end)

  test("a view is reused, closes with q, and opens again", function()
    local editor = Editor.start(programs.SCHUR)
    for _ = 1, 2 do
      editor:command("Gringo spec")
      editor:command("Gringo spec")
      expect.contains(editor:view("spec"), programs.COVERED)
      expect.equal(editor:get("vim.fn.winnr('$')"), 2)
      editor:type("q")
      expect.equal(editor:watch("#vim.api.nvim_list_bufs()"), 1)
    end
  end)

  test("the graph gives each cycle's kind and reason", function()
    local editor = Editor.start(CYCLES)
    editor:command("Gringo graph")
    local graph = editor:view("graph")
    expect.contains(graph, "  least: reach/1\n    ")
    expect.contains(graph, "  unresolved: in/1\n    ")
    expect.contains(graph, "  harmless: holds/1\n    ")
    expect.contains(graph, "Inputs\n  time/1")
    expect.equal(editor:title("graph"), "Graph of main.lp: not tight")
  end)

  test("the graph jumps to a predicate and follows typing", function()
    local editor = Editor.start("{b}.\na :- b.\n")
    editor:command("Gringo graph")
    expect.contains(editor:view("graph"), "a/0 → b/0")
    expect.lacks(editor:view("graph"), "Cycles")
    editor:go_to("→ b/0")
    editor:type("<CR>")
    expect.equal(editor:place(), { "main.lp", 1, 1 })
    editor:type("Goa :- c. c :- a.<Esc>")
    expect.contains(editor:view("graph"), "(least cycle)")
  end)
end
