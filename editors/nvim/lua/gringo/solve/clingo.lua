--- Finds the user's clingo and builds its arguments.
local options = require("gringo.options")
local repository = require("gringo.repository")

local M = {}

local INSTALL_HINT = "Install it with `pip install clingo` or your package manager,"
  .. " or set vim.g.gringo.clingo."
local PROBE_TIMEOUT_MS = 10 * 1000

--- The full path, because clingo runs in the program's folder and not in the current one.
---@param name string
---@return string?
local function locate(name)
  local path = vim.fn.exepath(vim.fs.normalize(name))
  return path ~= "" and vim.fs.abspath(path) or nil
end

--- pip's package has no executable, only a module.
---@param name string
---@return string[]?
local function python_module(name)
  local python = locate(name)
  if not python then
    return nil
  end
  -- Python looks for the module in the working directory first, so that must be a harmless one.
  local ran, result = pcall(function()
    local probe = vim.system({ python, "-m", "clingo", "--help" }, { cwd = repository })
    return probe:wait(PROBE_TIMEOUT_MS)
  end)
  if not (ran and result and result.code == 0) then
    return nil
  end
  local command = { python, "-m", "clingo" }
  if (result.stdout or ""):find("enable-python", 1, true) then
    table.insert(command, "--enable-python")
  end
  return command
end

--- The option, else `clingo` on PATH, else the module of the Python on PATH.
---@return string[]? command
---@return string? problem
function M.find()
  local chosen = options.get().clingo
  if chosen then
    local command = type(chosen) == "table" and chosen or { chosen }
    local path = locate(command[1])
    if not path then
      return nil, ("`%s`, from vim.g.gringo.clingo, is not executable."):format(command[1])
    end
    return { path, unpack(command, 2) }
  end
  local path = locate("clingo")
  local command = path and { path } or python_module("python3") or python_module("python")
  if not command then
    return nil, "clingo was not found. " .. INSTALL_HINT
  end
  return command
end

---@param args string[]
---@return table<string, true> names the constants that `args` set
local function constants_in(args)
  local names = {}
  for index, arg in ipairs(args) do
    local follows_flag = args[index - 1] == "-c" or args[index - 1] == "--const"
    local setting = follows_flag and arg or arg:match("^%-%-const=(.+)") or arg:match("^%-c(.+)")
    if setting then
      names[setting:match("^[^=%s]*")] = true
    end
  end
  return names
end

---@param program gringo.Program without files, it comes on standard input
---@param extra string[] the user's arguments
---@return string[]
function M.arguments(program, extra)
  local args = {}
  -- clingo refuses a constant that is set twice.
  local overridden = constants_in(extra)
  for name, value in vim.spairs(program.constants) do
    if not overridden[name] then
      vim.list_extend(args, { "-c", ("%s=%s"):format(name, value) })
    end
  end
  -- The paths are absolute, so none is taken for an option. `--` would make clingo ignore them.
  vim.list_extend(args, #program.files > 0 and program.files or { "-" })
  for _, arg in ipairs(extra) do
    local is_file = not tonumber(arg) and not vim.startswith(arg, "-")
    local path = vim.fs.abspath(arg)
    table.insert(args, is_file and vim.fn.filereadable(path) == 1 and path or arg)
  end
  return args
end

return M
