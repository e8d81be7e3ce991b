local Editor = require("editor")
local expect = require("expect")

local ROOKS = [[
{ rook(R,1..2) } = 1 :- R = 1..2.
:- rook(R,C), rook(R+1,C).
:- rook(R,C), rook(R,C+1).
]]
local SEATS = "seat(ann,1; bob,2).\n"

return function(test)
  test("a grid is drawn, and a cell says why it is full or empty", function()
    local editor = Editor.start(ROOKS .. ":- rook(1,1).\n")
    editor:solve()
    expect.contains(editor:view("answers"), "     1 2\n  1  · R\n  2  R ·")
    editor:press("answers", "· R", "w<CR>")
    expect.contains(editor:title("reasons"), "rook(1,2)")
    editor:press("answers", "· R", "<CR>")
    expect.contains(editor:title("reasons"), "rook(1,1)")
    editor:press("answers", "· R", "gp")
    expect.contains(editor:view("answers"), "rook(1,2) rook(2,1)")
  end)

  test("a later answer set marks what changed, and one key sums them up", function()
    local editor = Editor.start("always. 1 { pick(a; b) } 1.\n")
    editor:solve("0")
    local first = editor:view("answers")():match("Answer set 1\n  (%S+)")
    expect.contains(editor:view("answers"), "gone: " .. first)
    editor:press("answers", "Answer set 1", "ga")
    expect.contains(editor:view("answers"), "All 2 answer sets: 1 in all of them, 2 only in some.")
    expect.contains(editor:view("answers"), "  pick(a)? pick(b)?\n  always")
    editor:type("ga")
    expect.contains(editor:view("answers"), "Answer set 2")
  end)

  test("a view and its roles are changed, and remembered", function()
    local first = Editor.start(SEATS)
    first:solve()
    first:press("answers", "ann", "gv")
    first:choose("View: table")
    first:choose("grid")
    expect.contains(first:view("answers"), "  ann  S ·")
    first:type("gv")
    first:choose("#1: row")
    first:choose("column")
    expect.contains(first:view("answers"), "ann bob")
    first:quit()
    local editor = Editor.start({ home = first.home })
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), "ann bob")
  end)

  test("a long picture is cut with a word, and goes on", function()
    local editor = Editor.start("p(1..600,a).\n")
    editor:solve()
    editor:press("answers", "… and 102 more lines", "<CR>")
    expect.contains(editor:view("answers"), "600  a")
  end)
end
