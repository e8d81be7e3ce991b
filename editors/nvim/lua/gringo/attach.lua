--- What a buffer gets once the server is attached to it.
local M = {}

--- Neovim inserts the label of a snippet, such as `edge/2`, until the item is accepted.
---@param item lsp.CompletionItem
---@return table
local function without_arity(item)
  local is_template = item.kind == vim.lsp.protocol.CompletionItemKind.Snippet
  return { word = is_template and item.filterText or item.label:match("^(.*)/%d+$") }
end

---@param client gringo.Client
---@param buf integer
function M.attached(client, buf)
  require("gringo.instance").restore(client)
  require("gringo.instance.status")
  require("gringo.lenses").refresh(buf)
  require("gringo.formulas").enable()
  -- Only the first call for a buffer counts, and the user's own must be that one.
  vim.schedule(function()
    if vim.lsp.buf_is_attached(buf, client.id) then
      vim.lsp.completion.enable(true, client.id, buf, { convert = without_arity })
    end
  end)
end

return M
