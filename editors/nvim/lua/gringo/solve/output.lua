--- Turns clingo's text output into lines to show, and keeps track of what it has found.

---@class gringo.Output
---@field solving boolean whether grounding is over
---@field answers integer
---@field private cost? string of the latest answer set
---@field private result? string
---@field private more boolean whether the search was not exhausted
---@field private failed boolean
---@field private atoms_follow boolean
---@field private traceback? string[]
local Output = {}
Output.__index = Output

local RESULTS = {
  SATISFIABLE = "Satisfiable",
  UNSATISFIABLE = "Unsatisfiable",
  ["OPTIMUM FOUND"] = "Optimum found",
  UNKNOWN = "Unknown",
}

---@return gringo.Output
function Output.new()
  local fresh = { solving = false, answers = 0, more = false, failed = false, atoms_follow = false }
  return setmetatable(fresh, Output)
end

--- Splits at the spaces outside strings.
---@param line string
---@return string[]
local function split_atoms(line)
  local atoms, start, quoted = {}, 1, false
  local at = line:find('[" ]')
  while at do
    local character = line:sub(at, at)
    if character == '"' then
      quoted = not quoted
    elseif character == "\\" then
      at = at + 1
    else
      table.insert(atoms, line:sub(start, at - 1))
      start = at + 1
    end
    at = line:find(quoted and '["\\]' or '[" ]', at + 1)
  end
  table.insert(atoms, line:sub(start))
  return atoms
end

--- One line per name, in an order that puts `p(9)` before `p(10)`.
---@param line string
---@return string[]
local function group_atoms(line)
  if line == "" then
    return { "  (no atoms shown)" }
  end
  local atoms, keys = split_atoms(line), {}
  for _, atom in ipairs(atoms) do
    keys[atom] = atom:gsub("%d+", function(digits)
      return ("0"):rep(10 - #digits) .. digits
    end)
  end
  table.sort(atoms, function(a, b)
    return keys[a] < keys[b]
  end)
  local groups, previous = {}, nil
  for _, atom in ipairs(atoms) do
    local name = atom:match("^%-?[%w_']*%(") or ""
    if name ~= previous then
      table.insert(groups, {})
      previous = name
    end
    table.insert(groups[#groups], atom)
  end
  return vim.tbl_map(function(group)
    return "  " .. table.concat(group, " ")
  end, groups)
end

--- What is not recognised, such as statistics or what a script prints, is shown as it is.
---@param line string
---@return string[]
function Output:stdout(line)
  if self.atoms_follow then
    self.atoms_follow = false
    return group_atoms(line)
  elseif line:find("^Answer: %d") then
    self.answers, self.atoms_follow = self.answers + 1, true
    return { ("Answer set %d"):format(self.answers) }
  elseif line == "Solving..." then
    self.solving = true
    return {}
  elseif line:find("^%S+ version %d") or line:find("^Reading from ") then
    return {}
  elseif RESULTS[line] then
    self.result = RESULTS[line]
    return { "", line }
  end
  self.cost = line:match("^Optimization: (.+)") or self.cost
  self.more = self.more or line:find("^Models%s+: %d+%+") ~= nil
  return { line }
end

--- `python -m clingo` follows each error with a traceback through its own files. That is dropped;
--- one that passes through the user's script is kept.
---@param line string
---@return string[]
function Output:stderr(line)
  self.failed = self.failed or vim.startswith(line, "*** ERROR")
  local traceback = self.traceback
  if line == "Traceback (most recent call last):" then
    self.traceback = { line }
    return {}
  elseif not traceback then
    return { line }
  end
  table.insert(traceback, line)
  if line:find("^%s") then
    return {}
  end
  self.traceback = nil
  local foreign = vim.iter(traceback):any(function(frame)
    return frame:find('^%s+File "') and not frame:find('[/\\]clingo[/\\][%w_]+%.py"')
  end)
  return foreign and traceback or {}
end

--- For example "3 answer sets, cost 12".
---@return string
function Output:found()
  local count = self.answers == 1 and "1 answer set" or ("%d answer sets"):format(self.answers)
  return self.cost and ("%s, cost %s"):format(count, self.cost) or count
end

--- The outcome, once clingo has ended by itself. Its exit status tells little: `python -m clingo`
--- ends with 0 after an error, and `clingo` with 10, 20 or 30 after a success.
---@param exit vim.SystemCompleted
---@return string
function Output:verdict(exit)
  local succeeded = self.result or vim.list_contains({ 0, 10, 20, 30 }, exit.code)
  if exit.signal ~= 0 then
    return ("Ended by signal %d, with %s"):format(exit.signal, self:found())
  elseif self.failed or not succeeded then
    return "clingo failed"
  elseif self.answers == 0 then
    return self.result or "Finished"
  end
  local more = self.more and "; there may be more" or ""
  return ("%s, %s%s"):format(self.result or "Finished", self:found(), more)
end

return Output
