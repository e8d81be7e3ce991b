--- The window for the server's trees: explanations, verdicts and comparisons.
local Result = require("gringo.result")
local actions = require("gringo.actions")
local message = require("gringo.message")
local trust = require("gringo.trust")

local M = {}

---@type table<string, gringo.Chunk>
local SIGNS = {
  ["true"] = { "● ", "GringoTrue" },
  ["false"] = { "○ ", "GringoFalse" },
  conflict = { "! ", "GringoFalse" },
}

---@alias gringo.TreeRow gringo.Row|{ node?: gringo.TreeNode }

---@type gringo.Result
local window

---@param node gringo.TreeNode
---@return boolean
local function can_unfold(node)
  return node.unfold ~= nil or #(node.children or {}) > 0
end

---@param node gringo.TreeNode
---@param depth integer
---@return gringo.TreeRow
local function row_of(node, depth)
  local is_open = node.expanded and not node.unfold
  local fold = can_unfold(node) and (is_open and "▾ " or "▸ ") or "  "
  local row = {
    { ("  "):rep(depth) .. fold, "GringoDim" },
    SIGNS[node.kind] or { "" },
    { node.label, node.kind == "note" and "GringoDim" or nil },
    node = node,
  }
  if node.description then
    table.insert(row, { "  " .. node.description, "GringoDim" })
  end
  return row
end

---@param tree gringo.Tree
---@param source integer
---@return gringo.Row[], string
local function draw(tree, source)
  local all = {}
  for _, note in ipairs(tree.notes or {}) do
    table.insert(all, { { note } })
  end
  for _, command in ipairs(tree.actions or {}) do
    table.insert(all, actions.row(source, command))
  end
  if #all > 0 then
    table.insert(all, {})
  end
  ---@param siblings gringo.TreeNode[]
  ---@param depth integer
  local function add(siblings, depth)
    for _, node in ipairs(siblings) do
      table.insert(all, row_of(node, depth))
      add(node.expanded and node.children or {}, depth + 1)
    end
  end
  add(tree.nodes, 0)
  return all, tree.title
end

---@return gringo.TreeNode?
local function node_at_cursor()
  local row = window.view:row() --[[@as gringo.TreeRow?]]
  return row and row.node
end

local function toggle()
  local node = node_at_cursor()
  if not node or not window.shown then
    return
  elseif not node.unfold then
    node.expanded = not node.expanded
    return window:draw()
  elseif window.frame.stale then
    -- Reasons from the new program must not hang under those from the old one.
    return message.info(window.frame.stale)
  end
  local current = window.shown
  trust.check(assert(window.view.source), function(client, is_trusted)
    if not window:holds(current) or not node.unfold then
      return
    end
    local params = vim.tbl_extend("force", node.unfold, { scripts = is_trusted })
    window:request(client, "gringo/explain", params, function(tree)
      node.children, node.expanded = vim.tbl_get(tree, "nodes", 1, "children"), true
      node.unfold = nil
      window:draw()
    end)
  end)
end

local function enter()
  local node, shown = node_at_cursor(), window.shown
  if not node or not shown then
    window.view:enter()
  elseif node.location or not can_unfold(node) then
    window.view:jump(node.location, shown.client.offset_encoding)
  else
    toggle()
  end
end

window = Result.new({
  name = "reasons",
  filetype = "gringo-reasons",
  vertical = true,
  keys = {
    ["<CR>"] = { action = enter, description = "Go to the source of this row, or run it" },
    ["<Tab>"] = { action = toggle, description = "Unfold or fold this row" },
    za = { action = toggle, description = "Unfold or fold this row" },
  },
  draw = draw,
  renew = function(params, last)
    -- The answer sets of a Solve go out of date with its explanations.
    params.run, params.answer = nil, nil
    params.claim, params.check = last.claim, last.claim and true
  end,
})

---@param source integer
---@param client gringo.Client
---@param tree gringo.Tree
---@param position lsp.Position of its claim
function M.show_verdict(source, client, tree, position)
  window:show(source, client, tree, "gringo/verdict", { position = position })
end

--- Opens the window, and fills it with the answer to a request that runs a solver.
---@param source integer
---@param method string
---@param params table
function M.ask(source, method, params)
  window:ask(source, method, params)
end

return M
