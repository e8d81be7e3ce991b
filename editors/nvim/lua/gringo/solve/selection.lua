--- The literals of one answer set that the user has marked, to ask why they are allowed together.

---@class gringo.Selection
---@field private answer? integer
---@field private literals string[]
local Selection = {}
Selection.__index = Selection

---@param chunk? gringo.TextChunk
---@return string?
local function literal_of(chunk)
  return chunk and chunk.atoms and (chunk.absent and "not " or "") .. chunk.atoms[1]
end

---@return gringo.Selection
function Selection.new()
  return setmetatable({ literals = {} }, Selection)
end

---@param chunk? gringo.TextChunk
---@param answer? integer
---@return boolean
function Selection:has(chunk, answer)
  local is_same = answer ~= nil and answer == self.answer
  return is_same and vim.list_contains(self.literals, literal_of(chunk))
end

--- A literal of another answer set starts a new selection.
---@param chunk? gringo.TextChunk
---@param answer? integer
function Selection:toggle(chunk, answer)
  local literal = literal_of(chunk)
  if not (chunk and literal and answer) then
    return
  end
  local was_selected = self:has(chunk, answer)
  self.literals = vim.tbl_filter(function(other)
    return answer == self.answer and other ~= literal
  end, self.literals)
  self.answer = answer
  self.literals[#self.literals + 1] = not was_selected and literal or nil
end

--- The selection, or if that is empty, just this chunk.
---@param chunk? gringo.TextChunk
---@param answer? integer
---@return string[]? literals
---@return integer? answer
function Selection:or_else(chunk, answer)
  if #self.literals > 0 then
    return self.literals, self.answer
  end
  local literal = answer and literal_of(chunk)
  return literal and { literal } or nil, answer
end

return Selection
