local Editor = require("editor")
local expect = require("expect")

local SEATS = [[
{ seat(G,1..20) } = 1 :- G = 1..20.
:- seat(G,S), seat(H,S), G != H.
#show seat/2.
]]
local COUNTED = ":- S = 1..20, #count{ G : seat(G,S) } > 1."

return function(test)
  test("tuning shows a rewrite with its gain and warrant, and applies it", function()
    local editor = Editor.start(SEATS)
    editor:command("Gringo tune")
    expect.contains(editor:title("rewrites"), "1 rewrite makes the ground program")
    expect.contains(editor:view("rewrites"), "ground size")
    expect.contains(editor:view("rewrites"), "+ " .. COUNTED)
    editor:press("rewrites", "» Apply", "<CR>")
    expect.contains(editor:messages(), "Applied 1")
    editor:type("<C-w>p")
    expect.contains(editor:text(), COUNTED)
  end)

  test("tuning applies nothing to a program that has changed since", function()
    local editor = Editor.start(SEATS)
    editor:go_to(":- seat")
    editor:command("Gringo tune cursor")
    expect.contains(editor:view("rewrites"), "» Apply")
    editor:type("<C-w>pGo#show other/0.<Esc>")
    editor:press("rewrites", "» Apply", "<CR>")
    expect.contains(editor:messages(), "Tune it again")
  end)

  test("tuning is a statement's code action, and so is the rewrite that it finds", function()
    local editor = Editor.start(SEATS)
    editor:go_to(":- seat")
    editor:type("gra")
    editor:choose("Make this faster")
    expect.contains(editor:view("rewrites"), "» Apply")
    editor:type("qgra")
    editor:choose("times smaller")
    expect.contains(editor:text(), COUNTED)
  end)
end
