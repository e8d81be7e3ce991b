local Editor = require("editor")
local expect = require("expect")
local machine = require("machine")

local TRUST = "Trust this folder"

--- Finds its first answer set at once, and then tries to put 20 pigeons into 19 holes.
local ENDLESS = [[
{hard}.
1 { in(P, 1..19) } 1 :- P = 1..20, hard.
:- in(P, H), in(Q, H), P < Q.
#show hard/0.
]]

local SCRIPT = [[
#script (python)
import os
with open("pid", "w") as file:
    file.write(str(os.getpid()))
#end.
]]

local function solve(editor, args)
  editor:command("Gringo solve " .. (args or ""))
end

--- For a program with a script.
local function trust_and_solve(editor, args)
  solve(editor, args)
  editor:choose(TRUST)
end

--- Whether the clingo that ran `SCRIPT` is alive.
local function is_running(editor)
  local pid = vim.fn.readfile(editor.folder .. "/pid")[1]
  return function()
    local state = vim.system({ "ps", "-o", "stat=", "-p", pid }):wait().stdout
    return state:find("^%s*[^%sZ]") ~= nil
  end
end

local function start_endless(options)
  options = vim.tbl_extend("keep", options or {}, { time_limit = 0 })
  local editor = Editor.start({ files = { ["main.lp"] = SCRIPT .. ENDLESS }, options = options })
  trust_and_solve(editor, "0")
  expect.contains(editor:view("answers"), "Answer set 1")
  return editor
end

return function(test)
  test("answer sets are shown with their atoms in order", function()
    local editor = Editor.start('p(10; 9). q("a \\" b"). {r}.\n')
    solve(editor, "0")
    expect.contains(editor:title("answers"), "main.lp: Satisfiable: 2 answer sets (")
    expect.contains(editor:view("answers"), '\n  p(9) p(10)\n  q("a \\" b")')
    editor:command("Gringo solve")
    expect.contains(editor:title("answers"), "1 answer set; there may be more")
  end)

  test("unsatisfiable programs and optima are named", function()
    local editor = Editor.start("1 {p(2..3)}.\n#minimize { X : p(X) }.\n")
    solve(editor)
    expect.contains(editor:title("answers"), "Optimum found")
    expect.contains(editor:title("answers"), "cost 2")
    editor:write("no.lp", ":- p(X).\n")
    editor:command("Gringo solve no.lp")
    expect.contains(editor:title("answers"), "Unsatisfiable")
  end)

  test("the configured files and constants are used, unless overridden", function()
    local editor = Editor.start({
      files = {
        ["main.lp"] = "p(n, X) :- q(X).\n",
        ["instance.lp"] = "q(7).\n",
        ["gringo-ls.toml"] = [=[
          [[program]]
          files = ["main.lp", "instance.lp"]
          constants = { n = 3 }]=],
      },
    })
    solve(editor)
    expect.contains(editor:view("answers"), "p(3,7)")
    editor:command("Gringo solve -c n=4")
    expect.contains(editor:view("answers"), "p(4,7)")
  end)

  test("answer sets arrive during the search, which can be cancelled", function()
    for _, keys in ipairs({ "<C-c>", ":Gringo cancel<CR>" }) do
      local editor = start_endless()
      expect.contains(editor:screen(), "Solving: 1 answer set so far")
      expect.contains(editor:screen(), "CTRL-C cancels")
      expect.equal(is_running(editor), true)
      editor:type(keys)
      expect.contains(editor:title("answers"), "Cancelled: 1 answer set")
      expect.equal(is_running(editor), false)
    end
  end)

  test("closing the window or Neovim stops clingo", function()
    local editor = start_endless()
    editor:type("q")
    expect.equal(is_running(editor), false)
    editor = start_endless()
    editor:quit()
    expect.equal(is_running(editor), false)
  end)

  test("cancelling stops a clingo that a wrapper started", function()
    local wrapper = { "sh", "-c", 'trap "" TERM; python3 -m clingo --enable-python "$@"; :', "sh" }
    local editor = start_endless({ clingo = wrapper })
    editor:command("Gringo cancel")
    expect.equal(is_running(editor), false)
  end)

  test("the time limit stops the search", function()
    local options = { time_limit = 1 }
    local editor = Editor.start({ files = { ["main.lp"] = ENDLESS }, options = options })
    solve(editor, "0")
    expect.contains(editor:title("answers"), "Stopped at the time limit of 1 s")
  end)

  test("a flood of answer sets comes in pages, and a long group in parts", function()
    local editor = Editor.start("{p(1..12)}.\n")
    editor:solve()
    editor:press("answers", "Find all answer sets", "<CR>")
    expect.contains(editor:view("answers"), "Answer sets 1 to 20 of 4,096")
    editor:type("]]")
    expect.contains(editor:view("answers"), "Answer set 40\n")
    editor:type("[[")
    expect.contains(editor:view("answers"), "Answer set 20\n")
    editor = Editor.start("p(1..300).\n")
    editor:solve()
    editor:press("answers", "p(300)", "gp")
    editor:press("answers", "… and 100 more", "<CR>")
    expect.contains(editor:view("answers"), " p(300)")
    expect.equal(editor:get("vim.api.nvim_win_text_height(0, {}).all == vim.fn.line('$')"), true)
  end)

  test("a hover shows the atoms of the answer set that the cursor was in", function()
    local editor = Editor.start("1 { pick(a; b) } 1.\n")
    editor:solve("0")
    local second = editor:view("answers")():match("Answer set 2\n  (%S+)")
    editor:type("G<C-w>p")
    editor:hover("pick")
    expect.contains(editor:text(), "answer set 2")
    expect.contains(editor:text(), second)
  end)

  test("the cursor stays on its atom when the window gets narrower", function()
    local editor = Editor.start("p(1..150). {q}.\n")
    editor:solve("0")
    editor:go_to("p(140)")
    local before = editor:get("vim.fn.line('$')")
    editor:command("vertical new")
    expect.equal(editor:watch("#vim.fn.getbufline('gringo://answers', 1, '$') > ...", before), true)
    editor:type("<C-w>p")
    expect.equal(editor:watch("vim.fn.expand('<cWORD>')"), "p(140)")
  end)

  test("a key solves, unless the user has it for something else", function()
    local editor = Editor.start("a.\n")
    editor:type("\\s")
    expect.contains(editor:title("answers"), "Satisfiable")
    local init = "vim.keymap.set('n', '<LocalLeader>s', 'dd')"
    editor = Editor.start({ files = { ["main.lp"] = "a.\nb.\n" }, init = init })
    editor:type("\\s")
    expect.equal(editor:text(), "b.")
  end)

  test("a server that ends during a run says so", function()
    local editor = start_endless()
    editor:lua("vim.lsp.get_clients()[1]:stop(true)")
    expect.contains(editor:title("answers"), "The language server has stopped")
    expect.equal(is_running(editor), false)
  end)

  test("clingo's errors are shown and lead to their place", function()
    local editor = Editor.start("a.\nb :- c d.\n")
    solve(editor)
    expect.contains(editor:title("answers"), "the program has errors")
    editor:press("answers", "main.lp:2: error: ", "<CR>")
    expect.equal(editor:watch("{ vim.fn.expand('%:t'), vim.fn.line('.') }"), { "main.lp", 2 })
  end)

  test("a script's own error is shown", function()
    local editor = Editor.start("#script (python)\nraise ValueError('no good')\n#end.\n")
    trust_and_solve(editor)
    expect.contains(editor:title("answers"), "Not solved")
    expect.contains(editor:view("answers"), "ValueError: no good")
  end)

  test("nothing runs in a folder that is not trusted", function()
    local editor = Editor.start({
      files = { ["main.lp"] = SCRIPT, ["clingo.py"] = "open('shadowed', 'w')\n" },
    })
    editor:command("Gringo solve")
    expect.contains(editor:question(), "can run any code through #script")
    editor:choose("Do not solve")
    expect.contains(editor:messages(), "the folder is not trusted")
    editor:command("checkhealth gringo")
    expect.contains(editor:text(), "OK clingo 5.")
    expect.equal({ editor:has_file("pid"), editor:has_file("shadowed") }, { false, false })
  end)

  test("trust lasts, covers one folder, and can be withdrawn", function()
    local first = Editor.start({ files = { ["main.lp"] = SCRIPT, ["below/other.lp"] = SCRIPT } })
    trust_and_solve(first)
    first:quit()
    local editor = Editor.start({ home = first.home })
    editor:command("Gringo solve")
    expect.contains(editor:title("answers"), "Satisfiable")
    editor:command("Gringo distrust")
    expect.contains(editor:messages(), "is no longer trusted")
    trust_and_solve(editor)
    expect.equal(editor:watch("vim.fn.bufname()"), "gringo://answers")
    editor:type("q")
    editor:command("edit below/other.lp")
    editor:command("Gringo solve")
    expect.contains(editor:question(), "below?")
  end)

  test("buffers are solved as they stand, and nothing is saved", function()
    local editor = Editor.start({
      files = { ["main.lp"] = '#include "facts.lp".\n', ["facts.lp"] = "old.\n" },
    })
    editor:command("edit facts.lp")
    editor:type("ccnew.<Esc><C-^>")
    solve(editor)
    expect.contains(editor:view("answers"), "Answer set 1\n  new")
    expect.equal(vim.fn.readfile(editor.folder .. "/facts.lp"), { "old." })
    editor:command("new memo://notes/a.lp")
    editor:type("iremote.<Esc>")
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), "Answer set 1\n  remote")
  end)

  test("a missing clingo comes with a hint", function()
    local home = vim.fn.tempname()
    local env = { PATH = home .. "/bin:" .. machine.TOOLS }
    local editor = Editor.start({ files = { ["main.lp"] = "a.\n" }, home = home, env = env })
    solve(editor)
    expect.contains(editor:title("answers"), "install it with `pip install clingo`")
    editor:lua("vim.g.gringo = { clingo = { 'no-such-clingo', '-t2' } }")
    editor:command("Gringo solve")
    expect.contains(editor:title("answers"), "`no-such-clingo` is set as clingo")
  end)
end
