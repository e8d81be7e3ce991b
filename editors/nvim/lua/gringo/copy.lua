--- `:Gringo copy`: yanks the formulas of the predicate or constraint under the cursor.
local message = require("gringo.message")
local server = require("gringo.server")

local M = {}

---@param source integer
---@param notation? string by default, the one that is shown
function M.at_cursor(source, notation)
  local client = server.require_client(source)
  if not client then
    return
  end
  local params = { position = server.cursor(client), notation = notation }
  server.request(client, source, "gringo/formula", params, function(formula)
    if not formula then
      message.info("There is no predicate or constraint under the cursor.")
      return
    end
    local lines = vim.split(formula.text, "\n", { trimempty = true })
    local kind = #lines == 1 and "c" or "l"
    if vim.fn.has("clipboard") == 1 then
      vim.fn.setreg("+", lines, kind)
    end
    vim.fn.setreg('"', lines, kind)
    message.info(#lines == 1 and "Copied 1 formula." or ("Copied %d formulas."):format(#lines))
  end)
end

return M
