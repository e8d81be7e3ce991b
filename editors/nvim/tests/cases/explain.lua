local Editor = require("editor")
local expect = require("expect")

local COLOURING = [[
node(1..3). edge(1,2). edge(3,3).
1 { paint(N, red); paint(N, blue) } 1 :- node(N).
:- edge(X, Y), paint(X, C), paint(Y, C).
]]

local REACH = [[
edge(1,2). edge(2,3).
reach(1).
reach(Y) :- reach(X), edge(X, Y).
#show reach/1.
]]

local ROTA = [[
nurse(ann). away(ann,2,1).
1 { shift(N,2,1) } 1 :- nurse(N).
:- shift(N,D,H), away(N,H,D).
#show shift/3.
]]

local function line(editor)
  return editor:watch("{ vim.fn.expand('%:t'), vim.fn.line('.') }")
end

return function(test)
  test("an unsatisfiable Solve leads to the marked line, until the next edit", function()
    local editor = Editor.start(COLOURING)
    editor:solve()
    editor:press("answers", "Why is there no answer set?", "<CR>")
    expect.contains(editor:view("reasons"), "edge(3,3)")
    editor:press("reasons", ":- edge(X, Y)", "<CR>")
    expect.equal(line(editor), { "main.lp", 3 })
    expect.contains(editor:diagnostics(), "3 conflict")
    editor:type("A <Esc>")
    expect.lacks(editor:diagnostics(), "conflict")
  end)

  test("an atom leads to a tree of reasons, which folds and jumps", function()
    local editor = Editor.start(REACH)
    editor:solve()
    editor:press("answers", "reach(3)", "<CR>")
    expect.contains(editor:view("reasons"), "edge(2,3)")
    editor:press("reasons", "reach(3)", "<Tab>")
    expect.lacks(editor:view("reasons"), "edge(2,3)")
    editor:type("<Tab>")
    editor:press("reasons", "edge(2,3)", "<CR>")
    expect.equal(line(editor), { "main.lp", 1 })
  end)

  test("any atom can be asked about, and a malformed one is named", function()
    local editor = Editor.start(REACH)
    editor:solve()
    editor:type("g?")
    editor:answer("Explain the atom", "reach(4)")
    expect.contains(editor:view("reasons"), "○ not reach(4)")
    editor:command("Gringo explain reach(")
    expect.equal(editor:title("reasons"), "Failed")
    expect.contains(editor:view("reasons"), "reach(")
  end)

  test("an answer set with expected literals unfolds atom by atom", function()
    local editor = Editor.start("{ p(1, 2); q }.\nr :- p(1, 2).\n#show r/0.\n")
    editor:command("Gringo expect p(1, 2) not q")
    editor:press("reasons", "● r", "<Tab>")
    expect.contains(editor:view("reasons"), "r :- p(1, 2).")
  end)

  test("what is allowed leads to the nearest constraint, and is kept as a claim", function()
    local editor = Editor.start(ROTA)
    editor:solve()
    editor:press("answers", "ann", "!")
    expect.contains(editor:view("reasons"), "not away(ann,1,2)  this lets it pass")
    editor:press("reasons", ":- shift(N,D,H)", "<CR>")
    expect.equal(line(editor), { "main.lp", 3 })
    editor:command("Gringo unwanted shift(ann, 2, 1) away(ann,2,1)")
    expect.contains(editor:title("reasons"), "allowed together")
    editor:press("reasons", "Keep as a claim", "<CR>")
    local text = editor:watch("table.concat(vim.fn.getbufline(vim.fn.bufnr('main.lp'), 1, '$'))")
    expect.contains(text, "%@ claim :- shift(N,D,H), away(N,D,H).")
  end)

  test("the cost of an answer set is given by statement and tuple", function()
    local editor = Editor.start("2 { p(3..5) } 2.\n#minimize{ X,X : p(X) }.\n")
    editor:command("Gringo cost")
    expect.contains(editor:title("reasons"), "costs 7")
    expect.contains(editor:view("reasons"), "4 for 4  p(4)")
  end)

  test("the action on a cycle shows a model that is not stable", function()
    local editor = Editor.start("{ c }.\na :- b.\nb :- a.\na :- c.\n")
    expect.contains(editor:diagnostics(), "non-tight")
    editor:lua("vim.diagnostic.jump({ diagnostic = vim.diagnostic.get(0)[1] })")
    editor:type("gra")
    editor:choose("is not stable")
    expect.contains(editor:title("reasons"), "not stable")
  end)
end
