local Editor = require("editor")
local expect = require("expect")
local programs = require("programs")

local PROGRAM = [[
%*! reach(X): a documented predicate. *%
#const n = 3.
reach(Y) :- edge(f(X), Y), not stop("x"), 2 < #count { Z : z(Z) },
  &diff { a } <= 1, p(@g(1)).
#script (lua)
local answer = 42
#end.
]]

local WITHOUT_SERVER = { server = false }

--- The capture that decides the colour of `text`.
local function capture(editor, text)
  editor:go_to(text)
  return editor:watch([[(function()
    if not vim.b.ts_highlight then return nil end
    vim.treesitter.get_parser():parse(true)
    return vim.iter(vim.treesitter.get_captures_at_cursor()):rfind(function(name)
      return name ~= "spell"
    end)
  end)()]])
end

local function syntax_group(editor, text)
  editor:go_to(text)
  return editor:watch(
    "vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')"
  )
end

return function(test)
  test("the parser is compiled on first use, and then cached", function()
    local setup = { files = { ["main.lp"] = PROGRAM }, options = WITHOUT_SERVER }
    setup.env = { XDG_CACHE_HOME = vim.fn.tempname() }
    expect.equal(capture(Editor.launch(setup), "edge"), "function")
    setup.env.CC = "false"
    expect.equal(Editor.launch(setup):get("vim.b.ts_highlight"), true)
  end)

  test("each kind of token has its capture", function()
    local editor = Editor.launch({ files = { ["main.lp"] = PROGRAM }, options = WITHOUT_SERVER })
    for text, name in pairs({
      ["documented"] = "comment.documentation",
      ["#const"] = "keyword.directive",
      ["n = 3"] = "constant",
      ["3"] = "number",
      ["Y"] = "variable",
      [":-"] = "keyword",
      ["f(X)"] = "constructor",
      ["not"] = "keyword",
      ["stop"] = "function",
      ['"x"'] = "string",
      ["<"] = "operator",
      ["#count"] = "function.builtin",
      ["diff"] = "function.macro",
      ["g(1)"] = "function.macro",
      ["local"] = "keyword",
      ["42"] = "number",
    }) do
      expect.equal(capture(editor, text), name)
    end
  end)

  test("the user's queries extend the grammar's", function()
    local editor = Editor.launch({
      files = {
        ["main.lp"] = PROGRAM,
        ["mine/queries/gringo/highlights.scm"] = "; extends\n(string) @character\n",
      },
      options = WITHOUT_SERVER,
      init = "vim.opt.runtimepath:append('mine')",
    })
    expect.equal(capture(editor, '"x"'), "character")
    expect.equal(capture(editor, "stop"), "function")
  end)

  test("a rule of several lines folds", function()
    local files = { ["main.lp"] = "a.\nb :-\n  c,\n  d.\ne.\n" }
    local editor = Editor.launch({ files = files, options = WITHOUT_SERVER })
    expect.equal(editor:watch("vim.b.ts_highlight"), true)
    editor:command("setlocal foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()")
    expect.equal(editor:watch("{ vim.fn.foldclosed(3), vim.fn.foldclosedend(3) }"), { 2, 4 })
  end)

  test("without a working compiler, the syntax file applies", function()
    for problem, env in pairs({
      ["false failed"] = { CC = "false" },
      ["no C compiler"] = { CC = "", PATH = "/nonexistent" },
    }) do
      env.XDG_CACHE_HOME = vim.fn.tempname()
      local files = { ["main.lp"] = PROGRAM .. "%* a %* b *% inside *% Outside" }
      local editor = Editor.launch({ files = files, options = WITHOUT_SERVER, env = env })
      expect.equal(syntax_group(editor, "#count"), "clingoAggregate")
      expect.equal(syntax_group(editor, "inside"), "clingoBlockComment")
      expect.equal(syntax_group(editor, "Outside"), "clingoVariable")
      editor:command("checkhealth gringo")
      expect.contains(editor:text(), "parser is not loaded: " .. problem)
    end
  end)

  test("formulas are highlighted in hovers and in the specification", function()
    local editor = Editor.start(programs.SCHUR)
    local function expect_colours()
      expect.equal(function()
        local texts = { "∀", "↔", "covered(X) ↔", "in(X, ", "X) ↔" }
        local all, iff, head, atom, variable = unpack(editor:looks_of(texts))
        return { all == iff, head == atom, iff ~= atom, variable ~= atom }
      end, { true, true, true, true })
    end
    expect.contains(editor:screen(), programs.COVERED)
    editor:hover("covered")
    expect_colours()
    editor:type("q")
    editor:command("Gringo spec")
    expect.contains(editor:view("spec"), programs.COVERED)
    expect_colours()
  end)
end
