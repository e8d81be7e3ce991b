--- The server's answers, as docs/protocol describes them.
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
---@field label string
---@field reason string

---@class gringo.Graph
---@field tightness gringo.Tightness
---@field nodes gringo.Node[]
---@field edges { from: string, to: string }[]
---@field cycles gringo.Cycle[]

---@class gringo.Instance
---@field status? string
---@field tooltip? string
---@field missing { inputs: string[], constants: string[] }
---@field files string[]
---@field constants { name: string, value?: string }[]
---@field canSave boolean
---@field canSwitch boolean
---@field memory? any

---@class gringo.About
---@field uri string
---@field label string
---@field root string
---@field stamp string
---@field actions lsp.Command[]

---@class gringo.Message
---@field kind "error"|"warning"|"info"|"note"|"output"
---@field text string
---@field label? string
---@field location? lsp.Location

---@class gringo.Group
---@field predicate? string
---@field atoms string[]
---@field more? string

---@class gringo.Answer
---@field index integer
---@field title string
---@field groups gringo.Group[]
---@field assignment? string[]

---@class gringo.Page
---@field start integer
---@field total integer
---@field previous? integer
---@field next? integer
---@field label? string
---@field answers gringo.Answer[]

---@class gringo.Report
---@field run integer
---@field about gringo.About
---@field state "running"|"done"
---@field headline string
---@field solver? string
---@field notes string[]
---@field actions lsp.Command[]
---@field messages gringo.Message[]
---@field page? gringo.Page

---@class gringo.TreeNode
---@field label string
---@field description? string
---@field kind "true"|"false"|"rule"|"conflict"|"note"
---@field location? lsp.Location
---@field expanded? boolean
---@field children? gringo.TreeNode[]
---@field unfold? table

---@class gringo.Tree
---@field about gringo.About
---@field claim? string finds the claim of a verdict again
---@field title string
---@field notes? string[]
---@field nodes gringo.TreeNode[]
---@field actions? lsp.Command[]

---@param tightness gringo.Tightness
---@return string
function M.in_words(tightness)
  return (tightness:gsub("-", " "))
end

return M
