local executable = require("gringo.executable")
local options = require("gringo.options").get()
local server = require("gringo.server")

local solvers = { clingo = executable.command(options.clingo), z3 = executable.command(options.z3) }

---@type vim.lsp.Config
return {
  cmd = { executable.server(), "--stdio" },
  filetypes = { "clingo" },
  root_markers = { "gringo-ls.toml", ".git" },
  -- Neovim gives all buffers without a name one URI, so a server cannot tell them apart.
  root_dir = function(buf, attach)
    if vim.api.nvim_buf_get_name(buf) ~= "" then
      attach(server.root(buf))
    end
  end,
  settings = {
    ["gringo-ls"] = {
      level = options.level,
      notation = options.notation,
      lenses = options.lenses,
      checkClaims = options.check_claims,
      solvers = next(solvers) and solvers or nil,
    },
  },
  -- Neovim sends `settings` only after the start, too late for the first analysis.
  before_init = function(params, config)
    params.initializationOptions = vim.tbl_get(config, "settings", "gringo-ls")
  end,
  handlers = {
    ["gringo/didAnalyze"] = server.on_analysis,
    ["gringo/tuneProgress"] = function(...)
      require("gringo.tune").on_progress(...)
    end,
    ["gringo/solveProgress"] = function(...)
      require("gringo.solve.answers").on_progress(...)
    end,
  },
  commands = require("gringo.actions").handlers(),
}
