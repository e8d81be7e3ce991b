local Editor = require("editor")
local expect = require("expect")

local STRING = [["``` <b>bold</b> \"q\" [x](command:gringo.solve) %{1+1} vim: set sw=13:"]]
local COMMENT = "`a` <i>b</i> [c](command:quit) %{1+1}"

local PROGRAM = table.concat({
  ("{say(%s)}."):format(STRING),
  "% " .. COMMENT,
  (":- not say(%s)."):format(STRING),
}, "\n")

return function(test)
  test("a string with markup stays as it is in a hover and a lens", function()
    local editor = Editor.start({ files = { ["main.lp"] = PROGRAM }, init = "vim.o.wrap = false" })
    expect.contains(editor:screen(), (":- not say(%s). say(%s)"):format(STRING, STRING))
    editor:hover(":-")
    expect.contains(editor:text(), STRING)
    editor:go_to("bold")
    local nodes = editor:lua([[
      vim.treesitter.get_parser():parse(true)
      return vim.treesitter.get_node({ ignore_injections = false }):type()]])
    expect.equal(nodes, "code_fence_content")
  end)

  test("a string with markup or a modeline stays as it is in the views", function()
    local editor =
      Editor.start({ files = { ["main.lp"] = PROGRAM }, init = "vim.o.modeline = true" })
    editor:command("Gringo constraints select")
    expect.contains(editor:question(), ("%s  say(%s)"):format(COMMENT, STRING))
    editor:choose(COMMENT)
    editor:command("Gringo solve")
    expect.contains(editor:view("answers"), STRING)
    editor:command("doautocmd BufEnter")
    expect.equal(editor:get("vim.bo.shiftwidth"), 8)
    editor:command("Gringo spec")
    expect.contains(editor:view("spec"), STRING)
    editor:command("doautocmd BufEnter")
    expect.equal(editor:get("vim.bo.shiftwidth"), 8)
  end)

  test("names that look like options or commands stay names", function()
    local name = "--help é %{1+1}|let g:ran=1|$(touch ran).lp"
    local editor = Editor.start({
      folder = "-a|let g:ran=1|`touch ran`",
      files = { [name] = "{a}.\n:- not a.\n" },
      open = name,
    })
    editor:command("Gringo solve")
    expect.contains(editor:screen(), name .. ": Satisfiable")
    expect.contains(editor:view("answers"), "Answer set 1\n  a")
    editor:command("Gringo graph")
    expect.contains(editor:view("graph"), "a/0")
    editor:go_to("a/0")
    editor:type("<CR>")
    expect.equal(editor:place(), { name, 1, 1 })
    editor:command("Gringo constraints")
    expect.equal(editor:watch("vim.bo.buftype"), "quickfix")
    editor:type("<CR>")
    expect.equal(editor:place(), { name, 2, 1 })
    expect.equal({ editor:get("vim.g.ran or false"), editor:has_file("ran") }, { false, false })
  end)
end
