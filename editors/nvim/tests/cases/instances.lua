local Editor = require("editor")
local expect = require("expect")

local FILES = {
  ["main.lp"] = "1 { paint(N, 1..k) } 1 :- node(N).\n:- edge(X, Y), paint(X, C), paint(Y, C).\n"
    .. ":- not node(_).\n",
  ["instances/small.lp"] = "node(1..2).\nedge(1, 2).\n",
  ["instances/nodes.lp"] = "node(7).\n",
  ["unrelated.lp"] = "weather(fine).\n",
}

local function status_line(editor)
  return editor:watch("vim.api.nvim_eval_statusline(vim.wo.statusline, {}).str")
end

local function choose_small(editor)
  editor:choose("instances/small.lp")
  editor:answer("Value of k", "2")
end

return function(test)
  test("an encoding gets its instance, jumps to a fact, and renames an input in both", function()
    local editor = Editor.start({ files = FILES })
    expect.contains(editor:screen(), "no instance")
    editor:command("Gringo instance")
    expect.contains(editor:question(), "\ninstances/small.lp  gives edge/2 and node/1")
    expect.lacks(editor:question(), "unrelated")
    choose_small(editor)
    expect.contains(status_line(editor), "small.lp, k=2")
    editor:go_to("edge")
    editor:type("<C-]>")
    expect.equal(editor:place(), { "small.lp", 2, 1 })
    editor:type("<C-^>")
    editor:go_to("edge")
    editor:command("lua vim.lsp.buf.rename('link')")
    expect.contains(editor:text(), ":- link(X, Y)")
    editor:type("<C-^>")
    expect.equal(editor:text(), "node(1..2).\nlink(1, 2).")
  end)

  test("a choice is remembered, can be saved, and can be dropped", function()
    local first = Editor.start({ files = FILES })
    first:command("Gringo instance instances/small.lp k=3")
    expect.contains(status_line(first), "small.lp, k=3")
    expect.contains(first:messages(), "The instance is")
    first:quit()
    local editor = Editor.start({ home = first.home })
    expect.contains(status_line(editor), "small.lp, k=3")
    editor:command("Gringo instance save")
    expect.contains(editor:messages(), "saved in gringo-ls.toml")
    local saved = table.concat(vim.fn.readfile(editor.folder .. "/gringo-ls.toml"), "\n")
    expect.contains(saved, "instances/small.lp")
    editor:command("Gringo instance none")
    expect.contains(status_line(editor), "no instance")
  end)

  test("a bad value is refused with its reason", function()
    local editor = Editor.start({ files = FILES })
    editor:command("Gringo instance k=X")
    expect.contains(editor:messages(), "the value of `k`")
  end)

  test("the user's own status line stays", function()
    local editor = Editor.start({ files = FILES, init = "vim.o.statusline = 'mine'" })
    expect.equal(editor:watch("vim.b.gringo_instance"), "no instance")
    expect.equal(status_line(editor), "mine")
  end)

  test("Solve names what is missing, offers the chooser, and runs again", function()
    local editor = Editor.start({ files = FILES })
    editor:solve()
    expect.contains(editor:title("answers"), "Missing edge/2, node/1 and the constant k")
    editor:press("answers", "Choose an instance", "<CR>")
    choose_small(editor)
    expect.contains(editor:view("answers"), "paint(N,C)")
  end)
end
