--- Changes the server's settings while it runs.
local server = require("gringo.server")

local M = {}

---@param name "level"|"notation"|"lenses"
---@return string|boolean|nil
function M.get(name)
  return vim.tbl_get(server.config(), "settings", "gringo-ls", name)
end

--- Applies to the running servers and to those that start later.
---@param name "level"|"notation"|"lenses"
---@param value string|boolean
function M.set(name, value)
  local change = { ["gringo-ls"] = { [name] = value } }
  vim.lsp.config(server.NAME, { settings = change })
  for _, client in ipairs(vim.lsp.get_clients({ name = server.NAME })) do
    client.settings = vim.tbl_deep_extend("force", client.settings, change)
    client:notify("workspace/didChangeConfiguration", { settings = client.settings })
  end
end

return M
