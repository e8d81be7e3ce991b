local Editor = require("editor")
local expect = require("expect")
local programs = require("programs")

local FILES = { ["main.lp"] = programs.SCHUR, ["other.clingo"] = "a.\n" }

local function health(editor)
  editor:command("checkhealth gringo")
  return editor:text()
end

return function(test)
  test("a package needs no setup call", function()
    local editor = Editor.start({ files = FILES })
    expect.equal(editor:get("vim.bo.filetype"), "clingo")
    expect.equal(editor:get("vim.b.gringo_tightness"), "tight")
    editor:command("edit other.clingo")
    expect.equal(editor:watch("vim.b.gringo_tightness"), "tight")
    expect.equal(editor:get("#vim.lsp.get_clients()"), 1)
  end)

  test("the root or editors/nvim on 'runtimepath' is enough", function()
    for _, folder in ipairs({ Editor.REPOSITORY, Editor.REPOSITORY .. "/editors/nvim" }) do
      local init = ("vim.opt.runtimepath:append(%q)"):format(folder)
      Editor.start({ files = FILES, package = "opt", init = init })
    end
  end)

  test("loading late serves the files that are open", function()
    local editor = Editor.launch({ files = FILES, package = "opt" })
    editor:command("packadd gringo-ls")
    expect.equal(editor:watch("vim.b.gringo_tightness"), "tight")
    expect.equal(editor:get("vim.bo.commentstring"), "% %s")
  end)

  test("a command on the command line waits for the server", function()
    local editor = Editor.launch({ files = FILES, args = { "+Gringo spec" } })
    expect.contains(editor:view("spec"), programs.COVERED)
  end)

  test("a buffer without a name is served once it has one", function()
    local editor = Editor.start({ files = FILES })
    editor:command("new +setfiletype\\ clingo")
    editor:command("Gringo spec")
    expect.contains(editor:messages(), "needs a name")
    editor:command("write named.lp | edit")
    expect.equal(editor:watch("vim.b.gringo_tightness"), "tight")
  end)

  test("gcc comments a line", function()
    local editor = Editor.start("a :- b.\n")
    editor:type("gcc")
    expect.equal(editor:text(), "% a :- b.")
  end)

  test("a missing server is explained", function()
    local editor = Editor.launch({ files = FILES, options = { server = "no-such-server" } })
    expect.contains(editor:messages(), "`no-such-server` was not found. Install it with `pip")
    editor:command("messages clear")
    editor:command("Gringo spec")
    expect.contains(editor:messages(), "was not found")
    expect.contains(health(editor), "ERROR The language server `no-such-server` was not found")
  end)

  test("pip's server is found in the user's folders and in an active environment", function()
    local folders = { ".local/bin", "Library/Python/3.12/bin", "Python/Python312/Scripts" }
    for _, folder in ipairs(folders) do
      Editor.start({ files = FILES, server_in = folder })
    end
    local home = vim.fn.tempname()
    local env = { VIRTUAL_ENV = home .. "/asp" }
    Editor.start({ files = FILES, home = home, server_in = "asp/bin", env = env })
  end)

  test("a project's own server starts only after the user has agreed once", function()
    local setup = { files = FILES, server_in = "project/.venv/bin" }
    local first = Editor.launch(setup)
    expect.contains(first:question(), ".venv/bin/gringo-ls")
    expect.equal(first:get("#vim.lsp.get_clients({ _uninitialized = true })"), 0)
    first:choose("Start it")
    expect.equal(first:watch("vim.b.gringo_tightness"), "tight")
    setup.home = first.home
    Editor.start(setup)
  end)

  test("an .asp file is served if it is a logic program", function()
    local page = '<%@ Language="VBScript" %>\n<html><% Response.Write "a" %></html>\n'
    local editor = Editor.launch({
      files = { ["page.asp"] = page, ["rules.asp"] = programs.SCHUR },
      open = "page.asp",
    })
    editor:command("split rules.asp")
    expect.contains(editor:screen(), programs.COVERED)
    editor:command("edit new.asp")
    editor:type("ia :- not b.<Esc>")
    editor:command("write")
    expect.equal(editor:watch("vim.b.gringo_tightness"), "tight")
    expect.equal(editor:get("vim.fn.getbufvar('page.asp', '&filetype')"), "aspvbs")
  end)

  test("the server can be turned off", function()
    local editor = Editor.launch({ files = FILES, options = { server = false } })
    expect.equal(editor:get("#vim.lsp.get_clients({ _uninitialized = true })"), 0)
    expect.contains(health(editor), "Turned off")
  end)

  test("vim.lsp.config wins over vim.g.gringo", function()
    local editor = Editor.start({
      files = FILES,
      options = { server = "no-such-server", notation = "latex" },
      init = [[vim.lsp.config("gringo_ls", {
        cmd = { "gringo-ls", "--stdio" },
        settings = { ["gringo-ls"] = { notation = "ascii" } },
      })]],
    })
    expect.contains(editor:screen(), "forall X (covered(X) <->")
    expect.lacks(editor:messages(), "not found")
  end)

  test("a wrong option is named and its default applies", function()
    local editor = Editor.start({ files = FILES, options = { notation = "tex", timelimit = 1 } })
    expect.contains(editor:messages(), "notation must be one of unicode, ascii, latex, english")
    expect.contains(editor:screen(), programs.COVERED)
    expect.contains(health(editor), "ERROR vim.g.gringo.timelimit is not an option")
  end)

  test("a healthy installation says so", function()
    local report = health(Editor.start({ files = FILES }))
    expect.contains(report, "OK gringo-ls ")
    expect.contains(report, "OK The tree-sitter parser is loaded")
    expect.contains(report, "OK clingo 5.")
    expect.contains(report, "OK z3 proves a claim")
    expect.lacks(report, "ERROR")
    expect.lacks(report, "WARNING")
  end)

  test("help opens, and its tags are current", function()
    local editor = Editor.start({ files = FILES })
    editor:command("help :Gringo-solve")
    expect.equal(editor:watch("vim.fn.expand('%:t')"), "gringo.txt")
    editor:write("doc/gringo.txt", editor:text()() .. "\n")
    editor:command("helptags doc")
    local committed = vim.fn.readfile(Editor.REPOSITORY .. "/editors/nvim/doc/tags")
    expect.equal(committed, vim.fn.readfile(editor.folder .. "/doc/tags"))
  end)

  test(":Gringo suggests its arguments and refuses others", function()
    local editor = Editor.start({ files = FILES })
    local function suggestions(line)
      return editor:get("vim.fn.getcompletion(..., 'cmdline')", line)
    end
    expect.equal(suggestions("Gringo co"), { "compare", "constraints", "copy", "cost" })
    expect.equal(suggestions("Gringo level "), { "raw", "simplified", "integer", "readable" })
    expect.equal(suggestions("Gringo solve 0 oth"), { "other.clingo" })
    editor:command("Gringo level high")
    expect.contains(editor:messages(), ":Gringo level takes raw, simplified, integer, readable.")
  end)
end
