--- `:checkhealth gringo`.
local executable = require("gringo.executable")
local options = require("gringo.options")
local repository = require("gringo.repository")
local server = require("gringo.server")
local treesitter = require("gringo.treesitter")

local M = {}

local TIMEOUT_MS = 30 * 1000

---@param command string[]
---@param args string[]
---@param stdin? string
---@return vim.SystemCompleted?
local function run(command, args, stdin)
  local ran, result = pcall(function()
    local words = vim.tbl_filter(function(word)
      return word ~= "--stdio"
    end, command)
    words[1] = vim.fs.abspath(vim.fn.exepath(words[1]))
    -- Away from the current folder, whose clingo.py `python -m clingo` would run.
    local process = vim.system(vim.list_extend(words, args), { cwd = repository, stdin = stdin })
    return process:wait(TIMEOUT_MS)
  end)
  return ran and result or nil
end

---@param command string[]
---@return string? version the first line of its answer to `--version`
local function version_of(command)
  local result = run(command, { "--version" })
  return result and result.code == 0 and (result.stdout or ""):match("[^\r\n]+") or nil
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
    local version = version_of(command)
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

--- Tries the option's command, or else lets the server find the solver and use it.
---@param name "clingo"|"z3"
---@param subcommand string
---@param program string
---@param judge fun(output: table): success: string?, problem: string?
local function check_solver(name, subcommand, program, judge)
  local chosen, command = executable.command(options.read()[name]), server.command()
  local success, problem
  if chosen then
    success = version_of(chosen)
    problem = ("`%s --version` failed."):format(table.concat(chosen, " "))
  elseif command and options.read().server and not server.missing() then
    local result = run(command, { subcommand, "--format", "json", "-" }, program)
    local is_json, output = pcall(vim.json.decode, result and result.stdout or "")
    problem = vim.trim(result and result.stderr or "")
    if is_json and type(output) == "table" then
      success, problem = judge(output)
    end
  else
    return vim.health.info(("The language server looks for %s."):format(name))
  end
  if success then
    vim.health.ok(success)
  else
    vim.health.warn(("%s: %s"):format(name, problem), "Only solving and proving need it.")
  end
end

function M.check()
  vim.health.start("Options")
  check_options()
  vim.health.start("Language server")
  check_server()
  vim.health.start("Highlighting")
  check_highlighting()
  vim.health.start("Solvers")
  check_solver("clingo", "solve", "", function(solved)
    return solved.solver, solved.summary
  end)
  check_solver("z3", "prove", "{ a }. b :- a.\n%@ claim a -> b.\n", function(checked)
    local claim = checked.claims[1]
    return claim.verdict == "proved" and "z3 proves a claim" or nil, claim.reason
  end)
end

return M
