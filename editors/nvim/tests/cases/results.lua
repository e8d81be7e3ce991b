local Editor = require("editor")
local expect = require("expect")

local function warning(editor, name)
  return editor:watch("vim.fn.getbufvar(..., 'gringo_stale')", "gringo://" .. name)
end

return function(test)
  test("a result names its program, goes stale with an edit, and runs again", function()
    local editor = Editor.start({
      files = { ["main.lp"] = "1 { seat(G, 1..n) } 1 :- guest(G).\n", ["few.lp"] = "guest(a).\n" },
    })
    editor:command("Gringo instance few.lp n=2")
    expect.contains(editor:watch("vim.b.gringo_instance"), "few.lp")
    editor:solve()
    expect.contains(editor:view("answers"), "main.lp with few.lp and n=2\n")
    editor:type("<C-w>po:- seat(_,_).<Esc>")
    expect.contains(editor:screen(), "Out of date: main.lp has changed. R runs it again.")
    expect.lacks(editor:screen(), "Satisfiable")
    editor:type("u")
    expect.contains(editor:screen(), "Satisfiable")
    editor:type("<C-r>")
    expect.contains(warning(editor, "answers"), "Out of date")
    editor:press("answers", "Answer set 1", "R")
    expect.contains(editor:title("answers"), "Unsatisfiable")
    expect.equal(warning(editor, "answers"), "")
  end)

  test("a result that is a verdict never contradicts the lens of its claim", function()
    local editor = Editor.start("{ a; b }.\n%@ claim not (a and b).\n")
    expect.contains(editor:screen(), "refuted")
    editor:type("G")
    editor:command("Gringo verdict")
    expect.contains(editor:title("reasons"), "refuted")
    editor:type("<C-w>pggo:- a, b.<Esc>")
    editor:command("write")
    expect.contains(warning(editor, "reasons"), "main.lp has changed. The claim is proved now.")
    editor:press("reasons", "main.lp", "R")
    expect.contains(editor:title("reasons"), "proved")
  end)

  test("a result in a shared file is about the program that the user works on", function()
    local include = '#include "shared.lp".\n'
    local editor = Editor.start({
      files = { ["a.lp"] = include .. "a.", ["b.lp"] = include .. "b.", ["shared.lp"] = "both.\n" },
      open = "b.lp",
    })
    editor:command("edit shared.lp | bwipeout #")
    expect.equal(editor:watch("vim.b.gringo_instance"), "in b.lp")
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), "  b both")
    editor:press("answers", "b.lp  » Switch program", "<CR>")
    editor:choose("a.lp")
    expect.contains(editor:view("answers"), "a.lp  » Switch program")
    expect.contains(editor:view("answers"), "  a both")
  end)

  test("a result for an opened counterexample is that of its encoding", function()
    local editor = Editor.start("pick(X) :- item(X).\n%@ claim :- pick(X).\n")
    expect.contains(editor:screen(), "refuted")
    editor:type("G")
    editor:command("Gringo verdict")
    editor:press("reasons", "» Open", "<CR>")
    expect.contains(editor:watch("vim.b.gringo_instance"), "in main.lp")
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), "main.lp with main-counterexample.lp")
    expect.contains(editor:view("answers"), "pick(")
  end)
end
