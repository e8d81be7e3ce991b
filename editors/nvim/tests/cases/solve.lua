local Editor = require("editor")
local expect = require("expect")

local TRUST = "Trust this folder"

--- Finds its first answer set at once, and then tries to put 14 pigeons into 13 holes.
local ENDLESS = [[
{hard}.
1 { in(P, 1..13) } 1 :- P = 1..14, hard.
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
  solve(editor, "0")
  expect.contains(editor:view("answers"), "Answer set 1")
  return editor
end

return function(test)
  test("answer sets are shown with their atoms in order", function()
    local editor = Editor.start('p(10; 9). q("a \\" b"). {r}.\n')
    solve(editor, "0")
    expect.contains(editor:title("answers"), "main.lp: Satisfiable, 2 answer sets (")
    expect.contains(editor:view("answers"), 'Answer set 2\n  p(9) p(10)\n  q("a \\" b")\n')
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
      expect.contains(editor:screen(), "Solving, 1 answer set; CTRL-C cancels")
      expect.equal(is_running(editor), true)
      editor:type(keys)
      expect.contains(editor:title("answers"), "Cancelled, with 1 answer set")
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

  test("a flood of answer sets is stopped", function()
    local editor = Editor.start({
      files = { ["main.lp"] = "{p(1..40)}.\n" },
      options = { time_limit = 0 },
    })
    solve(editor, "0")
    expect.contains(editor:title("answers"), "Stopped for too much output")
  end)

  test("clingo's errors are shown and lead to their place", function()
    local editor = Editor.start("a.\nb :- c d.\n")
    solve(editor)
    expect.contains(editor:title("answers"), "clingo failed")
    expect.contains(editor:view("answers"), "main.lp:2:8-9: error: syntax error")
    expect.lacks(editor:view("answers"), "Traceback")
    editor:go_to("error: syntax")
    editor:type("<CR>")
    expect.equal(editor:place(), { "main.lp", 2, 8 })
  end)

  test("a script's own error is shown", function()
    local editor = Editor.start("#script (python)\nraise ValueError('no good')\n#end.\n")
    solve(editor)
    expect.contains(editor:title("answers"), "clingo failed")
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
    expect.contains(editor:text(), "clingo version")
    expect.equal({ editor:has_file("pid"), editor:has_file("shadowed") }, { false, false })
  end)

  test("trust lasts, covers one folder, and can be withdrawn", function()
    local first = Editor.start({ files = { ["main.lp"] = "a.\n", ["below/other.lp"] = "b.\n" } })
    solve(first)
    first:quit()
    local editor = Editor.start({ home = first.home })
    editor:command("Gringo solve")
    expect.contains(editor:title("answers"), "Satisfiable")
    editor:command("Gringo distrust")
    expect.contains(editor:messages(), "is no longer trusted")
    solve(editor)
    expect.equal(editor:watch("vim.fn.bufname()"), "gringo://answers")
    editor:type("q")
    editor:command("edit below/other.lp")
    editor:command("Gringo solve")
    expect.contains(editor:question(), "below?")
  end)

  test("unsaved changes are saved only if the user agrees", function()
    local editor = Editor.start({
      files = { ["main.lp"] = '#include "facts.lp".\n', ["facts.lp"] = "old.\n" },
    })
    editor:command("edit facts.lp")
    editor:type("ccnew.<Esc><C-^>")
    solve(editor)
    expect.contains(editor:question(), "Unsaved changes in facts.lp")
    editor:choose("Do not solve")
    expect.equal(vim.fn.readfile(editor.folder .. "/facts.lp"), { "old." })
    editor:command("Gringo solve")
    editor:choose("Save and solve")
    expect.contains(editor:view("answers"), "Answer set 1\n  new")
  end)

  test("a new file is saved first, and one without a path is solved as it stands", function()
    local editor = Editor.start({ open = "new.lp" })
    editor:type("inamed.<Esc>")
    solve(editor)
    editor:choose("Save and solve")
    expect.contains(editor:view("answers"), "Answer set 1\n  named")
    editor:command("new memo://notes/a.lp")
    editor:type("iremote.<Esc>")
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), "Answer set 1\n  remote")
  end)

  test("a clingo on PATH comes before Python's", function()
    local editor = Editor.start("a.\n")
    editor:write("../bin/clingo", '#!/bin/sh\necho from PATH\npython3 -m clingo "$@"\nexit 30\n')
    vim.uv.fs_chmod(editor.home .. "/bin/clingo", tonumber("755", 8))
    solve(editor)
    expect.contains(editor:title("answers"), "Satisfiable")
    expect.contains(editor:view("answers"), "from PATH")
  end)

  test("a missing clingo comes with a hint", function()
    local editor = Editor.start("a.\n")
    editor:lua("vim.env.PATH = ...", editor.home .. "/bin")
    editor:command("Gringo solve")
    expect.contains(editor:messages(), "clingo was not found. Install it with `pip install clingo`")
    editor:lua("vim.g.gringo = { clingo = { 'no-such-clingo', '-t2' } }")
    editor:command("Gringo solve")
    expect.contains(editor:messages(), "`no-such-clingo`, from vim.g.gringo.clingo, is not")
  end)
end
