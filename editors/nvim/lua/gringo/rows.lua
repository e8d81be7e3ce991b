--- Lines with colours and with something to do, which a view shows.
local M = {}

---@alias gringo.Chunk [string, string?] text, and its highlight group

--- A list of chunks, with what `<CR>` does as `enter`.
---@alias gringo.Row gringo.Chunk[]|{ enter?: fun() }

local NAMESPACE = vim.api.nvim_create_namespace("gringo.rows")

for group, target in pairs({
  GringoAction = "Special",
  GringoDim = "Comment",
  GringoFalse = "DiagnosticError",
  GringoHeading = "Title",
  GringoTrue = "DiagnosticOk",
  GringoWarning = "DiagnosticWarn",
}) do
  vim.api.nvim_set_hl(0, group, { link = target, default = true })
end

---@param row gringo.Row
---@return string
function M.text(row)
  local parts = {}
  for index, chunk in ipairs(row) do
    parts[index] = chunk[1]
  end
  return (table.concat(parts):gsub("\n", " "))
end

--- Colours a buffer that holds the rows' text.
---@param buf integer
---@param rows gringo.Row[]
function M.colour(buf, rows)
  vim.api.nvim_buf_clear_namespace(buf, NAMESPACE, 0, -1)
  for line, row in ipairs(rows) do
    local column = 0
    for _, chunk in ipairs(row) do
      if chunk[2] then
        local mark = { end_col = column + #chunk[1], hl_group = chunk[2] }
        vim.api.nvim_buf_set_extmark(buf, NAMESPACE, line - 1, column, mark)
      end
      column = column + #chunk[1]
    end
  end
end

--- Adds a block of rows, after an empty one.
---@param rows gringo.Row[]
---@param block gringo.Row[]
function M.add(rows, block)
  if #rows > 0 and #block > 0 then
    table.insert(rows, {})
  end
  vim.list_extend(rows, block)
end

return M
