--- What versions 0.1.0 and 0.2.0 offered, and users' configurations rely on.
local Editor = require("editor")
local expect = require("expect")

local SUBCOMMANDS = {
  cancel = {},
  claim = {},
  compare = { "head", "saved" },
  constraints = { "cursor", "quickfix", "select" },
  copy = { "unicode", "ascii", "latex" },
  distrust = {},
  expect = {},
  explain = {},
  graph = {},
  instance = { "none", "save" },
  lenses = { "on", "off" },
  level = { "raw", "simplified", "integer", "readable" },
  notation = { "unicode", "ascii", "latex" },
  prove = {},
  solve = { "main.lp" },
  spec = {},
  trust = {},
  verdict = {},
}

local OPTIONS = {
  server = { true, false, "gringo-ls" },
  level = { "raw", "simplified", "integer", "readable" },
  notation = { "unicode", "ascii", "latex" },
  lenses = { true, false },
  treesitter = { true, false },
  picker = { "quickfix", "select" },
  clingo = { "clingo", { "uv", "run", "clingo" } },
  z3 = { "z3", { "uv", "run", "z3" } },
  check_claims = { true, false },
  solve_key = { "<F5>", false },
  memory_limit = { 512 },
  solve_args = { {}, { "0" } },
  time_limit = { 0, 0.5, 60 },
}

return function(test)
  test("each subcommand still takes its words", function()
    local editor = Editor.start("a.\n")
    local function offers(line, word)
      local words = editor:get("vim.fn.getcompletion(..., 'cmdline')", line)
      expect.contains(" " .. table.concat(words, " ") .. " ", " " .. word .. " ")
    end
    for name, words in pairs(SUBCOMMANDS) do
      offers("Gringo ", name)
      for _, word in ipairs(words) do
        offers(("Gringo %s "):format(name), word)
      end
    end
  end)

  test("each option still takes its values", function()
    local editor = Editor.start("a.\n")
    for name, values in pairs(OPTIONS) do
      for _, value in ipairs(values) do
        editor:lua("vim.g.gringo = ...", { [name] = value })
        expect.equal(editor:get("select(2, require('gringo.options').read())"), {})
      end
    end
  end)

  test("the options for Solve, the event and the verdict still apply", function()
    local editor = Editor.start({
      files = { ["main.lp"] = "{a}.\n" },
      options = { clingo = { "python3", "-m", "clingo", "--enable-python" }, solve_args = { "0" } },
      init = [[vim.api.nvim_create_autocmd("User", {
        pattern = "GringoAnalyzed",
        callback = function(event) vim.g.seen = vim.b[event.data.buf].gringo_tightness end,
      })]],
    })
    expect.equal(editor:watch("vim.g.seen"), "tight")
    editor:solve()
    expect.contains(editor:title("answers"), "2 answer sets")
  end)
end
