--- The server's answers, as docs/protocol.md describes them.
local M = {}

---@alias gringo.Encoding "utf-8"|"utf-16"|"utf-32"

---@class gringo.Client : vim.lsp.Client
---@field offset_encoding gringo.Encoding

---@alias gringo.Tightness "tight"|"locally-tight"|"not-tight"

---@class gringo.Entry
---@field id string
---@field line integer counts from 0
---@field location? lsp.Location

---@class gringo.Specification
---@field tightness gringo.Tightness
---@field notation string
---@field text string
---@field entries gringo.Entry[]

---@class gringo.Constraint
---@field kind "constraint"|"objective"
---@field location lsp.Location
---@field comment? string
---@field formula string
---@field status "exact"|"partial"

---@class gringo.Node
---@field name string
---@field input boolean
---@field cycle? integer an index into `cycles`, from 0
---@field location? lsp.Location

---@class gringo.Cycle
---@field predicates string[]
---@field kind "harmless"|"least"|"unresolved"
---@field reason string

---@class gringo.Graph
---@field tightness gringo.Tightness
---@field nodes gringo.Node[]
---@field edges { from: string, to: string }[]
---@field cycles gringo.Cycle[]

---@class gringo.Program
---@field directory? string
---@field files string[]
---@field constants table<string, string>
---@field uris string[]

---@param tightness gringo.Tightness
---@return string
function M.in_words(tightness)
  return (tightness:gsub("-", " "))
end

return M
