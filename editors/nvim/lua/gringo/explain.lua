--- `:Gringo explain` and `:Gringo expect`.
local tree = require("gringo.tree")
local trust = require("gringo.trust")

local M = {}

---@param source integer
---@param params { atom?: string, expect?: string[], run?: integer, answer?: integer }
function M.ask(source, params)
  trust.require(source, "explain", function()
    tree.ask(source, "gringo/explain", params)
  end)
end

--- Puts together the words of a command line that belong to one literal, as in `not p(1, 2)`.
---@param words string[]
---@return string[]
function M.literals(words)
  local literals, is_open = {}, false
  for _, word in ipairs(words) do
    local literal = is_open and table.remove(literals) .. " " .. word or word
    table.insert(literals, literal)
    local bare = literal:gsub("\\.", ""):gsub('%b""', ""):gsub("%b()", "")
    is_open = literal == "not" or bare:find('[("]') ~= nil
  end
  return literals
end

return M
