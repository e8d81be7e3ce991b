--- `:Gringo explain`, `expect`, `unwanted` and `cost`.
local message = require("gringo.message")
local server = require("gringo.server")
local tree = require("gringo.tree")
local trust = require("gringo.trust")

local M = {}

---@class gringo.Question
---@field atom? string
---@field expect? string[]
---@field unwanted? string[]
---@field cost? boolean
---@field full? boolean
---@field run? integer
---@field answer? integer

---@param source integer
---@param params gringo.Question
function M.ask(source, params)
  trust.require(source, "explain", function()
    tree.ask(source, "gringo/explain", params)
  end)
end

---@param source integer
---@param unwanted string[]
function M.keep_as_claim(source, unwanted)
  local client = server.require_client(source)
  if not client then
    return
  end
  server.request(client, source, "gringo/keepAsClaim", { unwanted = unwanted }, function(edit)
    if edit then
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
      message.info("The claim is at the end of the file.")
    end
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
