--- `:Gringo tune`: the window of rewrites, and applying them.
local Result = require("gringo.result")
local actions = require("gringo.actions")
local message = require("gringo.message")
local rows = require("gringo.rows")
local server = require("gringo.server")

local M = {}

---@class gringo.Rewrite
---@field title string
---@field label string
---@field location? lsp.Location
---@field gain string
---@field warrant "proved"|"by-rule"
---@field reason string
---@field diff { mark: "-"|"+", text: string }[]
---@field actions lsp.Command[]

---@class gringo.Tuning
---@field headline string
---@field notes string[]
---@field actions lsp.Command[]
---@field rewrites gringo.Rewrite[]

---@type gringo.Result
local window

---@param rewrite gringo.Rewrite
---@param source integer
---@param client gringo.Client
---@return gringo.Row[]
local function rows_of(rewrite, source, client)
  local function jump()
    window.view:jump(rewrite.location, client.offset_encoding)
  end
  ---@type gringo.Row[]
  local all = {
    { { rewrite.title, "GringoHeading" }, { "  " .. rewrite.label, "GringoDim" }, enter = jump },
    { { rewrite.gain } },
    { { rewrite.reason, rewrite.warrant == "proved" and "GringoTrue" or "GringoDim" } },
  }
  for _, line in ipairs(rewrite.diff) do
    local colour = line.mark == "+" and "Added" or "Removed"
    table.insert(all, { { line.mark .. " " .. line.text, colour }, enter = jump })
  end
  for _, command in ipairs(rewrite.actions) do
    table.insert(all, actions.row(source, command))
  end
  return all
end

---@param tuning gringo.Tuning
---@param source integer
---@param client gringo.Client
---@return gringo.Row[], string
local function draw(tuning, source, client)
  local all = {}
  for _, note in ipairs(tuning.notes) do
    table.insert(all, { { note } })
  end
  for _, command in ipairs(tuning.actions) do
    table.insert(all, actions.row(source, command))
  end
  for _, rewrite in ipairs(tuning.rewrites) do
    rows.add(all, rows_of(rewrite, source, client))
  end
  return all, tuning.headline
end

window = Result.new({
  name = "rewrites",
  filetype = "gringo-rewrites",
  vertical = true,
  draw = draw,
  stop = "gringo/stopTune",
  renew = function(params)
    -- After an edit, the place may be another statement's.
    params.position = nil
  end,
})

---@param source integer
---@param position? lsp.Position keeps to the statement there
function M.start(source, position)
  -- The limit for one run of a solver is not that for the whole search.
  window:ask(source, "gringo/tune", { position = position, timeLimit = 0 })
end

---@param source integer
function M.start_at_cursor(source)
  local client = server.require_client(source)
  if client then
    M.start(source, server.cursor(client))
  end
end

---@param params { text: string }
function M.on_progress(_, params)
  if window:is_waiting() then
    window.view:set_lines({ params.text })
  end
end

---@param source integer
---@param selection { tuning: integer, count: integer }
function M.apply(source, selection)
  local client = server.require_client(source)
  if not client then
    return
  end
  local params = { tuning = selection.tuning, count = selection.count }
  server.request(client, source, "gringo/tuneEdit", params, function(edit)
    if edit then
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
      message.info(("Applied %d of the rewrites."):format(selection.count))
    end
  end)
end

return M
