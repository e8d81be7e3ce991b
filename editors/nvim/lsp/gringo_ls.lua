local options = require("gringo.options").get()
local server = require("gringo.server")

---@type vim.lsp.Config
return {
  cmd = { server.default_executable(), "--stdio" },
  filetypes = { "clingo" },
  root_markers = { "gringo-ls.toml", ".git" },
  -- Neovim gives all buffers without a name one URI, so a server cannot tell them apart.
  root_dir = function(buf, attach)
    if vim.api.nvim_buf_get_name(buf) ~= "" then
      attach(vim.fs.root(buf, server.config().root_markers or {}))
    end
  end,
  settings = {
    ["gringo-ls"] = { level = options.level, notation = options.notation, lenses = options.lenses },
  },
  -- Neovim sends `settings` only after the start, too late for the first analysis.
  before_init = function(params, config)
    params.initializationOptions = vim.tbl_get(config, "settings", "gringo-ls")
  end,
  handlers = { ["gringo/didAnalyze"] = server.on_analysis },
  commands = {
    ["gringo.showSpecification"] = function(command, context)
      -- Neovim erases a lens when it runs it.
      require("gringo.lenses").refresh(context.bufnr)
      require("gringo.spec").open(context.bufnr, vim.tbl_get(command, "arguments", 1, "entry"))
    end,
  },
}
