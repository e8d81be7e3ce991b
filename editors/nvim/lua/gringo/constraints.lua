--- `:Gringo constraints`: a list of the constraints and objectives with their formulas.
local message = require("gringo.message")
local server = require("gringo.server")

local M = {}

---@param constraint gringo.Constraint
---@return string
local function describe(constraint)
  local text = constraint.formula
  if constraint.status == "partial" then
    text = text .. "  (partial)"
  end
  return constraint.comment and ("%s  %s"):format(constraint.comment, text) or text
end

---@param constraints gringo.Constraint[]
---@param title string
---@param client gringo.Client
local function in_quickfix(constraints, title, client)
  local locations = vim.tbl_map(function(constraint)
    return constraint.location
  end, constraints)
  -- The conversion sorts by file name, so its items are put back in the program's order.
  local by_location = {}
  for _, item in ipairs(vim.lsp.util.locations_to_items(locations, client.offset_encoding)) do
    by_location[item.user_data] = item
  end
  local items = vim.tbl_map(function(constraint)
    local item, text = assert(by_location[constraint.location]), describe(constraint)
    return { filename = item.filename, lnum = item.lnum, col = item.col, text = text }
  end, constraints)
  vim.fn.setqflist({}, " ", { title = title, items = items })
  vim.cmd("botright copen")
end

---@param constraints gringo.Constraint[]
---@param title string
---@param client gringo.Client
local function in_select(constraints, title, client)
  local select_options = { prompt = title, kind = "gringo.constraint", format_item = describe }
  vim.ui.select(constraints, select_options, function(chosen)
    if chosen then
      vim.lsp.util.show_document(chosen.location, client.offset_encoding, { reuse_win = true })
    end
  end)
end

---@param source integer
---@param picker "quickfix"|"select"
---@param at_cursor boolean only those that mention the predicate under the cursor
function M.browse(source, picker, at_cursor)
  local client = server.require_client(source)
  if not client then
    return
  end
  local params = { position = at_cursor and server.cursor(client) or nil }
  local title = at_cursor and "Constraints that mention the predicate" or "Constraints"
  server.request(client, source, "gringo/constraints", params, function(constraints)
    if not constraints then
      message.info("There is no predicate under the cursor.")
    elseif #constraints == 0 then
      message.info(
        at_cursor and "No constraint mentions this predicate." or "The program has no constraints."
      )
    elseif picker == "select" then
      in_select(constraints, title, client)
    else
      in_quickfix(constraints, title, client)
    end
  end)
end

return M
