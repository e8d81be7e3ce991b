--- `:checkhealth gringo`.
local clingo = require("gringo.solve.clingo")
local options = require("gringo.options")
local repository = require("gringo.repository")
local server = require("gringo.server")
local treesitter = require("gringo.treesitter")

local M = {}

local TIMEOUT_MS = 30 * 1000

---@param command string[]
---@return string? version the first line of its answer to `--version`
local function version_of(command)
  local ran, result = pcall(function()
    local asking = vim.list_extend(vim.list_slice(command), { "--version" })
    asking[1] = vim.fs.abspath(vim.fn.exepath(asking[1]))
    -- Away from the current folder, whose clingo.py `python -m clingo` would run.
    return vim.system(asking, { cwd = repository }):wait(TIMEOUT_MS)
  end)
  return ran and result and result.code == 0 and (result.stdout or ""):match("[^\r\n]+") or nil
end

local function check_options()
  local _, problems = options.read()
  for _, problem in ipairs(problems) do
    vim.health.error(problem, "See :help gringo-options")
  end
  if #problems == 0 then
    vim.health.ok("The options are valid.")
  end
end

local function check_server()
  if not options.read().server then
    return vim.health.info("Turned off by vim.g.gringo.server.")
  end
  local missing, command = server.missing(), server.command()
  if missing then
    return vim.health.error(missing)
  elseif command then
    local path = vim.fn.exepath(command[1])
    local version = version_of(vim.tbl_filter(function(word)
      return word ~= "--stdio"
    end, command))
    if version then
      vim.health.ok(("%s (%s)"):format(version, path))
    else
      vim.health.error(("`%s --version` failed."):format(path), server.INSTALL_HINT)
    end
  end
  local running = #vim.lsp.get_clients({ name = server.NAME })
  vim.health.info(("Running servers: %d. Their log is %s."):format(running, vim.lsp.get_log_path()))
end

local function check_highlighting()
  if not options.read().treesitter then
    return vim.health.info("Tree-sitter is turned off by vim.g.gringo.treesitter.")
  end
  treesitter.load()
  vim.wait(TIMEOUT_MS, function()
    return treesitter.state ~= "building"
  end)
  if treesitter.state ~= "loaded" then
    return vim.health.warn(
      "The tree-sitter parser is not loaded: " .. (treesitter.problem or "it is still compiling"),
      "Simpler highlighting applies. Restart Neovim to try again."
    )
  end
  vim.health.ok("The tree-sitter parser is loaded.")
  if not vim.treesitter.language.add("python") then
    vim.health.info("Install the parser for Python to highlight `#script (python)`.")
  end
end

local function check_clingo()
  local command, problem = clingo.find()
  if not command then
    return vim.health.warn(assert(problem), "Only :Gringo solve needs it.")
  end
  local version = version_of(command)
  if version then
    vim.health.ok(("%s (%s)"):format(version, table.concat(command, " ")))
  else
    vim.health.error(("`%s --version` failed."):format(table.concat(command, " ")))
  end
end

function M.check()
  vim.health.start("Options")
  check_options()
  vim.health.start("Language server")
  check_server()
  vim.health.start("Highlighting")
  check_highlighting()
  vim.health.start("clingo")
  check_clingo()
end

return M
