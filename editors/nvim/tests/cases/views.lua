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
    expect.contains(quickfix(editor), "main.lp:5:1 Every number is in a set.  ∀X")
    expect.contains(quickfix(editor), "main.lp:7:1 The sets are sum-free.  ∀")
    expect.contains(quickfix(editor), "main.lp:8:1 ")
    expect.equal(editor:watch("vim.bo.buftype"), "quickfix")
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

  test("the specification follows the cursor, also to another program", function()
    local files = { ["main.lp"] = programs.chain(200), ["other.lp"] = "{x}. y :- x.\n" }
    local editor = Editor.start({ files = files, options = { lenses = false } })
    editor:command("Gringo spec")
    expect.contains(editor:view("spec"), "p200")
    editor:type("<C-w>p150G")
    expect.contains(editor:screen(), "p150 ↔ p149")
    editor:command("edit other.lp")
    expect.contains(editor:view("spec"), "y ↔ x")
  end)

  test("the specification fits its window, so that no heading wraps twice", function()
    local editor = Editor.start("{a; b}.\n% " .. ("Many words here. "):rep(12) .. "\n:- a, b.\n")
    editor:command("Gringo spec")
    expect.contains(editor:view("spec"), "Many words")
    editor:command("vertical resize 50")
    local widest = "vim.fn.max(vim.tbl_map(vim.fn.strwidth, vim.fn.getline(1, '$')))"
    expect.equal(editor:watch(widest .. " < 50"), true)
  end)

  test("the graph starts from the cursor's predicate, and moves on", function()
    local editor = Editor.start(programs.chain(300))
    editor:go_to("p150 :-")
    editor:command("Gringo graph")
    expect.contains(editor:view("graph"), "Around p150/0\n  depends on: p149/0\n  supports: p151/0")
    editor:press("graph", "p151/0", "<Tab>")
    expect.contains(editor:view("graph"), "Around p151/0")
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
    expect.contains(graph, "  ordinary recursion: reach/1\n    ")
    expect.contains(graph, "  possible self-support: in/1\n    ")
    expect.contains(graph, "  harmless recursion: holds/1\n    ")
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
    expect.contains(editor:view("graph"), "(ordinary recursion)")
  end)
end
