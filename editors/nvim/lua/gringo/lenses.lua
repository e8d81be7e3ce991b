--- Keeps code lenses current.
---
--- `vim.lsp.codelens.refresh()` would ask for every formula of the file after each edit, and flash
--- "Unresolved lens ..." meanwhile. This resolves the lenses near the visible lines, then draws.
local server = require("gringo.server")

local M = {}

local MARGIN_LINES = 100

---@class gringo.Lenses
---@field client gringo.Client
---@field version? integer of the text that they are for
---@field all lsp.CodeLens[]
---@field asked table<lsp.CodeLens, true>

---@type table<integer, gringo.Lenses>
local by_buffer = {}

---@param buf integer
---@param lenses gringo.Lenses
---@return boolean
local function are_current(buf, lenses)
  return by_buffer[buf] == lenses and server.version(buf) == lenses.version
end

---@param buf integer
---@param lenses gringo.Lenses
local function draw(buf, lenses)
  local resolved = vim.tbl_filter(function(lens)
    return lens.command ~= nil
  end, lenses.all)
  vim.lsp.codelens.save(resolved, buf, lenses.client.id)
  vim.lsp.codelens.display(resolved, buf, lenses.client.id)
end

--- Marks as asked for, and returns, the unresolved lenses that a window shows or nearly shows.
---@param buf integer
---@param lenses gringo.Lenses
---@return lsp.CodeLens[]
local function take_visible(buf, lenses)
  local visible = {}
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    local first = vim.fn.line("w0", win) - MARGIN_LINES
    local last = vim.fn.line("w$", win) + MARGIN_LINES
    for _, lens in ipairs(lenses.all) do
      local line = lens.range.start.line
      if first <= line and line <= last and not lens.command and not lenses.asked[lens] then
        lenses.asked[lens] = true
        table.insert(visible, lens)
      end
    end
  end
  return visible
end

--- Draws when the last answer is in.
---@param buf integer
---@param lenses gringo.Lenses
---@return boolean asked whether there was anything to resolve
local function resolve_visible(buf, lenses)
  local visible = take_visible(buf, lenses)
  local awaited = #visible
  for _, lens in ipairs(visible) do
    lenses.client:request("codeLens/resolve", lens, function(_, resolved)
      lens.command = resolved and resolved.command
      awaited = awaited - 1
      if awaited == 0 and are_current(buf, lenses) then
        draw(buf, lenses)
      end
    end, buf)
  end
  return #visible > 0
end

M.refresh = server.refresher("textDocument/codeLens", function(buf, all, client)
  local lenses = { client = client, version = server.version(buf), all = all or {}, asked = {} }
  by_buffer[buf] = lenses
  if not resolve_visible(buf, lenses) then
    draw(buf, lenses)
  end
end)

local group = vim.api.nvim_create_augroup("gringo.lenses", {})

vim.api.nvim_create_autocmd("User", {
  group = group,
  pattern = "GringoAnalyzed",
  callback = function(event)
    M.refresh(event.data.buf)
  end,
})

vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter" }, {
  group = group,
  callback = function()
    for buf, lenses in pairs(by_buffer) do
      if are_current(buf, lenses) then
        resolve_visible(buf, lenses)
      end
    end
  end,
})

vim.api.nvim_create_autocmd({ "LspDetach", "BufUnload" }, {
  group = group,
  callback = function(event)
    local lenses = by_buffer[event.buf]
    if lenses and (event.event == "BufUnload" or event.data.client_id == lenses.client.id) then
      by_buffer[event.buf] = nil
    end
  end,
})

return M
