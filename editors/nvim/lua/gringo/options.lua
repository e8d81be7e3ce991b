--- Reads and checks `vim.g.gringo`.
local message = require("gringo.message")

local M = {}

---@class gringo.Options
---@field server string|boolean the executable; `true` to look for it, `false` not to start it
---@field level "raw"|"simplified"|"integer"|"readable"
---@field notation "unicode"|"ascii"|"latex"|"english"
---@field lenses boolean
---@field treesitter boolean
---@field picker "quickfix"|"select"
---@field clingo? string|string[]
---@field z3? string|string[]
---@field check_claims boolean
---@field solve_key string|false
---@field memory_limit integer megabytes
---@field solve_args string[]
---@field time_limit number seconds, or 0 for none

---@class gringo.OptionRule
---@field default? any
---@field expected string
---@field accepts fun(value: any): boolean

M.LEVELS = { "raw", "simplified", "integer", "readable" }
M.NOTATIONS = { "unicode", "ascii", "latex", "english" }
M.PICKERS = { "quickfix", "select" }

---@param value any
---@return boolean
local function is_name(value)
  return type(value) == "string" and value ~= ""
end

---@param value any
---@return boolean
local function is_words(value)
  return vim.islist(value) and vim.iter(value):all(is_name)
end

---@param values any[]
---@param default any
---@return gringo.OptionRule
local function one_of(values, default)
  return {
    default = default,
    expected = "one of " .. table.concat(vim.tbl_map(tostring, values), ", "),
    accepts = function(value)
      return vim.list_contains(values, value)
    end,
  }
end

---@type gringo.OptionRule
local COMMAND = {
  expected = "a path, or a command as a list of strings",
  accepts = function(value)
    return is_name(value) or (is_words(value) and #value > 0)
  end,
}

---@type table<string, gringo.OptionRule>
local RULES = {
  server = {
    default = true,
    expected = "the path of gringo-ls, or false",
    accepts = function(value)
      return is_name(value) or type(value) == "boolean"
    end,
  },
  level = one_of(M.LEVELS, "readable"),
  notation = one_of(M.NOTATIONS, "unicode"),
  lenses = one_of({ true, false }, true),
  treesitter = one_of({ true, false }, true),
  picker = one_of(M.PICKERS, "quickfix"),
  clingo = COMMAND,
  z3 = COMMAND,
  check_claims = one_of({ true, false }, true),
  solve_key = {
    default = "<LocalLeader>s",
    expected = "a sequence of keys, or false",
    accepts = function(value)
      return is_name(value) or value == false
    end,
  },
  memory_limit = {
    default = 4096,
    expected = "a whole number of megabytes, from 64 to a million",
    accepts = function(value)
      return type(value) == "number" and value % 1 == 0 and value >= 64 and value <= 1e6
    end,
  },
  solve_args = { default = {}, expected = "a list of strings", accepts = is_words },
  time_limit = {
    default = 60,
    expected = "a number of seconds, or 0 for no limit",
    accepts = function(value)
      return type(value) == "number" and value >= 0
    end,
  },
}

--- The options, with the default in place of each that is missing or wrong.
---@return gringo.Options options
---@return string[] problems
function M.read()
  local options, problems = {}, {}
  for name, rule in pairs(RULES) do
    options[name] = rule.default
  end
  ---@cast options gringo.Options
  local given = vim.g.gringo or {}
  if type(given) ~= "table" then
    return options, { "vim.g.gringo must be a table." }
  end
  for name, value in vim.spairs(given) do
    local rule = RULES[name]
    if not rule then
      table.insert(problems, ("vim.g.gringo.%s is not an option."):format(name))
    elseif rule.accepts(value) then
      options[name] = value
    else
      table.insert(problems, ("vim.g.gringo.%s must be %s."):format(name, rule.expected))
    end
  end
  return options, problems
end

--- Like `read`, but tells the user of the problems.
---@return gringo.Options
function M.get()
  local options, problems = M.read()
  for _, problem in ipairs(problems) do
    message.warn_once(problem)
  end
  return options
end

return M
