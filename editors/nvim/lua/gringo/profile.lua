--- `:Gringo profile`: a window with the costs of grounding, and marks beside the statements.
local Result = require("gringo.result")
local actions = require("gringo.actions")
local executable = require("gringo.executable")
local options = require("gringo.options")
local rows = require("gringo.rows")
local trust = require("gringo.trust")

local M = {}

---@class gringo.Cost
---@field location? lsp.Location
---@field place string
---@field code string
---@field cost number from 0 to 1
---@field percent string
---@field label string
---@field detail string
---@field isCostly boolean
---@field reasons string[]

---@class gringo.Profile
---@field about gringo.About
---@field title string
---@field notes string[]
---@field actions lsp.Command[]
---@field statements gringo.Cost[]
---@field predicates { name: string, label: string, location?: lsp.Location }[]

local NAMESPACE = vim.api.nvim_create_namespace("gringo.profile")
local BAR = 10
local INDENT = (" "):rep(BAR + #" 100% ")

---@type gringo.Result
local window

---@param cost gringo.Cost
---@return gringo.Row[]
local function rows_of(cost)
  local filled = math.floor(cost.cost * BAR + 0.5)
  local block = {
    {
      { ("█"):rep(filled), cost.isCostly and "GringoWarning" or "GringoAction" },
      { ("·"):rep(BAR - filled), "GringoDim" },
      { (" %4s "):format(cost.percent) },
      { cost.place, "GringoDim" },
      { "  " .. cost.code },
    },
    { { INDENT .. cost.detail, "GringoDim" } },
  }
  for _, reason in ipairs(cost.reasons) do
    table.insert(block, { { INDENT .. reason } })
  end
  return block
end

---@param profile gringo.Profile
---@param source integer
---@param client gringo.Client
---@return gringo.Row[], string
local function draw(profile, source, client)
  local all, statements, predicates = {}, {}, {}
  ---@param row gringo.Row
  ---@param location? lsp.Location
  local function leading_to(row, location)
    row.enter = function()
      window.view:jump(location, client.offset_encoding)
    end
    return row
  end
  for _, note in ipairs(profile.notes) do
    table.insert(all, { { note } })
  end
  for _, command in ipairs(profile.actions) do
    table.insert(all, actions.row(source, command))
  end
  for _, cost in ipairs(profile.statements) do
    for _, row in ipairs(rows_of(cost)) do
      table.insert(statements, leading_to(row, cost.location))
    end
  end
  for _, it in ipairs(profile.predicates) do
    local row = { { it.name }, { "  " .. it.label, "GringoDim" } }
    table.insert(predicates, leading_to(row, it.location))
  end
  rows.add(all, statements)
  rows.add(all, predicates)
  return all, profile.title
end

--- Of several statements that end on one line, the costliest has the mark.
---@param buf integer
---@param costs gringo.Cost[]
local function mark_buffer(buf, costs)
  vim.api.nvim_buf_clear_namespace(buf, NAMESPACE, 0, -1)
  local name, marked = vim.api.nvim_buf_get_name(buf), {}
  for _, cost in ipairs(costs) do
    local location = cost.location
    local line = location and vim.uri_to_fname(location.uri) == name and location.range["end"].line
    if line and not marked[line] and line < vim.api.nvim_buf_line_count(buf) then
      marked[line] = true
      local text = { "  " .. cost.label, cost.isCostly and "GringoWarning" or "GringoDim" }
      -- The lowest priority goes first, before a lens that would push it out of the window.
      vim.api.nvim_buf_set_extmark(buf, NAMESPACE, line, 0, { virt_text = { text }, priority = 1 })
    end
  end
end

--- The marks stand as long as the window shows a current profile.
local function mark()
  local is_current = window.shown and not window.frame.stale
  local costs = is_current and assert(window.shown).result.statements or {}
  for _, buf in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    mark_buffer(buf, costs)
  end
end

window = Result.new({
  name = "profile",
  filetype = "gringo-profile",
  vertical = false,
  keys = {
    ["<CR>"] = {
      action = function()
        window.view:enter()
      end,
      description = "Go to the statement of this row, or run it",
    },
  },
  draw = draw,
  on_mark = mark,
})

vim.api.nvim_create_autocmd("BufReadPost", { callback = mark })

---@param source integer
---@param arguments string[] as for Solve; only the files and constants count
function M.start(source, arguments)
  trust.require(source, "profile", function()
    local chosen = options.get()
    window:ask(source, "gringo/profile", {
      arguments = arguments,
      memoryLimit = chosen.memory_limit,
      command = executable.command(chosen.clingo),
    })
  end)
end

return M
