local Editor = require("editor")
local expect = require("expect")

local PROGRAM = [[
{ pick(X) } :- item(X).
:- pick(X), pick(Y), X + 1 < Y.
]]

local CLAIM = "%@ claim single: forall X, Y (pick(X) and pick(Y) -> X = Y)."
local MENDED = ":- pick(X), pick(Y), X != Y."

local function git(editor, ...)
  local identity = { "-c", "user.name=a", "-c", "user.email=a@example.org" }
  local command = vim.iter({ "git", identity, { ... } }):flatten():totable()
  local env = { GIT_CONFIG_GLOBAL = "/dev/null" }
  expect.equal(vim.system(command, { cwd = editor.folder, env = env }):wait().code, 0)
end

return function(test)
  test("a false claim gets a counterexample, and is proved once the program is mended", function()
    local editor = Editor.start(PROGRAM)
    editor:type("Go" .. CLAIM .. "<Esc>")
    editor:command("write")
    expect.contains(editor:diagnostics(), "3 refuted")
    expect.contains(editor:screen(), "refuted")
    editor:command("Gringo verdict")
    expect.contains(editor:view("reasons"), "item(")
    editor:type("q2Gcc" .. MENDED .. "<Esc>")
    editor:command("write")
    expect.contains(editor:screen(), "proved")
    expect.lacks(editor:diagnostics(), "refuted")
  end)

  test("a counterexample is explained, and opens as a program", function()
    local editor = Editor.start(PROGRAM .. CLAIM .. "\n")
    expect.contains(editor:screen(), "refuted")
    editor:type("G")
    editor:command("Gringo verdict")
    editor:press("reasons", "» Explain", "<CR>")
    expect.contains(editor:view("reasons"), "pick/1")
    editor:type("q")
    editor:command("Gringo verdict")
    editor:press("reasons", "» Open", "<CR>")
    expect.equal(editor:watch("vim.fn.expand('%:t')"), "main-counterexample.lp")
    expect.contains(editor:text(), "item(")
    expect.equal(editor:has_file("main-counterexample.lp"), false)
  end)

  test("a constraint becomes a claim, which is proved on request", function()
    local editor = Editor.start({
      files = { ["main.lp"] = "{ a; b }.\n:- a, b.\n" },
      options = { check_claims = false },
    })
    editor:go_to(":-")
    editor:command("Gringo claim")
    expect.contains(editor:text(), "%@ claim")
    editor:command("Gringo prove")
    expect.contains(editor:messages(), "1 proved")
  end)

  test("the buffer is compared with the saved file, with HEAD and with another file", function()
    local editor = Editor.start({
      files = { ["main.lp"] = "a :- b.\n", ["other.lp"] = "a :- not b.\n" },
    })
    git(editor, "init", "--quiet")
    git(editor, "add", ".")
    git(editor, "commit", "--quiet", "--message=first")
    local function compare(other, verdict)
      editor:command("Gringo compare " .. other)
      expect.contains(function()
        return editor:title("reasons")():lower()
      end, verdict)
      editor:type("q")
    end
    editor:type("cca :- b, c.<Esc>")
    compare("", "different")
    editor:command("write")
    compare("saved", "equivalent")
    compare("head", "different")
    editor:type("cca :- not b, not b.<Esc>")
    compare("other.lp", "equivalent")
  end)

  test("a selection is compared with its saved version, for any program", function()
    local editor = Editor.start("c :- d.\na ; b.\n#show a/0.\n")
    editor:type("jcca :- not b.<CR>b :- not a.<Esc>Vkgra")
    editor:choose("Compare the selection")
    expect.contains(editor:view("reasons"), "a :- b.")
    expect.contains(editor:view("reasons"), "a ; b.")
    expect.contains(editor:view("reasons"), "The new program has no answer set")
    expect.lacks(editor:view("reasons"), "c :- d.")
  end)
end
