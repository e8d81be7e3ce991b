local Editor = require("editor")
local expect = require("expect")

local WIDE = [[
#const n = 3.
{ pick(1..n) }.
pair(A, B) :- pick(A), pick(B), B = 2*A.
:- pick(A), pick(B), pick(C), pick(D), A*B + C*D = 1.
]]

local MARKS = [[#vim.api.nvim_buf_get_extmarks(vim.fn.bufnr("main.lp"),
  vim.api.nvim_create_namespace("gringo.profile"), 0, -1, {})]]

return function(test)
  test("the costs are listed, and stand beside the statements until an edit", function()
    local editor = Editor.start(WIDE)
    editor:command("Gringo profile -c n=400")
    expect.contains(editor:title("profile"), "main.lp:4 causes nearly all")
    expect.contains(editor:view("profile"), "██████████ 100% main.lp:4  :- pick(A), pick(B)")
    expect.contains(editor:view("profile"), "A, B, C and D each take 400 values")
    expect.contains(editor:screen(), "{ pick(1..n) }.   400 instances, ")
    editor:press("profile", "main.lp:3", "<CR>")
    editor:hover("pair")
    expect.contains(editor:screen(), "In the profile: 200 possible atoms.")
    editor:type("qGomore.<Esc>")
    expect.equal(editor:watch(MARKS), 0)
    editor:type("u")
    expect.equal(editor:watch(MARKS), 3)
  end)

  test("a Solve that is stopped while grounding leads to the profile", function()
    local editor = Editor.start(WIDE)
    editor:command("Gringo solve -c n=400")
    expect.contains(editor:screen(), "Solving: grounding…")
    editor:command("Gringo cancel")
    expect.contains(editor:view("answers"), "The costliest statement is main.lp:4")
    editor:press("answers", "Profile the grounding", "<CR>")
    expect.contains(editor:view("profile"), "each take 400 values")
  end)
end
