--- `:Gringo solve`: asks the server to run clingo.
local answers = require("gringo.solve.answers")
local executable = require("gringo.executable")
local options = require("gringo.options")
local trust = require("gringo.trust")

local M = {}

--- Of the last run.
---@type string[]
local last_args = {}

--- The server would look for a file beside the program, and the user means the current folder.
---@param word string
---@return string
local function with_full_path(word)
  local is_file = not tonumber(word) and not vim.startswith(word, "-")
  local path = vim.fs.abspath(word)
  return is_file and vim.fn.filereadable(path) == 1 and path or word
end

---@param source integer
---@param models? integer
function M.again(source, models)
  local chosen = options.get()
  local params = {
    models = models,
    arguments = last_args,
    timeLimit = chosen.time_limit,
    memoryLimit = chosen.memory_limit,
    command = executable.command(chosen.clingo),
  }
  trust.require(source, "solve", function(client, is_trusted)
    params.scripts = is_trusted
    answers.run(source, client, params, function()
      M.again(source, models)
    end)
  end)
end

---@param args? string[] for clingo; with none, the option `solve_args`; if `nil`, the last run's
---@return string[]
function M.arguments(args)
  return args and vim.tbl_map(with_full_path, #args > 0 and args or options.get().solve_args)
    or last_args
end

---@param source integer
---@param args string[]
function M.start(source, args)
  last_args = M.arguments(args)
  M.again(source)
end

return M
