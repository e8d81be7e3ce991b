--- The window for the server's trees: explanations, verdicts and comparisons.
local View = require("gringo.view")
local actions = require("gringo.actions")
local options = require("gringo.options")
local server = require("gringo.server")
local trust = require("gringo.trust")

local M = {}

---@type table<string, gringo.Chunk>
local SIGNS = {
  ["true"] = { "● ", "GringoTrue" },
  ["false"] = { "○ ", "GringoFalse" },
  conflict = { "! ", "GringoFalse" },
}

---@type gringo.View
local view

---@type { tree: gringo.Tree, client: gringo.Client }?
local shown

--- By line.
---@type table<integer, gringo.TreeNode?>
local nodes = {}

--- Stops the request that is awaited.
---@type (fun(): boolean)?
local withdraw

---@return boolean was_waiting
function M.cancel()
  local was_waiting = withdraw ~= nil and withdraw()
  if was_waiting and view.buf then
    view:set_title(shown and shown.tree.title or "Cancelled")
  end
  return was_waiting
end

---@param client gringo.Client
---@param method string
---@param params table
---@param on_tree fun(tree: gringo.Tree)
local function request(client, method, params, on_tree)
  M.cancel()
  view:set_title("Working; CTRL-C cancels")
  local limit = options.get().time_limit
  params.timeLimit = params.timeLimit or (limit > 0 and limit or nil)
  withdraw = server.request(client, assert(view.source), method, params, function(tree)
    if tree then
      on_tree(tree)
    else
      view:set_title("There is nothing to show")
    end
  end, function(problem)
    shown, nodes = nil, {}
    view:set_title("Failed")
    view:set_lines(vim.split(problem, "\n"))
  end)
end

---@param node gringo.TreeNode
---@return boolean
local function can_unfold(node)
  return node.unfold ~= nil or #(node.children or {}) > 0
end

---@param node gringo.TreeNode
---@param depth integer
---@return gringo.Row
local function row_of(node, depth)
  local is_open = node.expanded and not node.unfold
  local fold = can_unfold(node) and (is_open and "▾ " or "▸ ") or "  "
  local row = {
    { ("  "):rep(depth) .. fold, "GringoDim" },
    SIGNS[node.kind] or { "" },
    { node.label, node.kind == "note" and "GringoDim" or nil },
  }
  if node.description then
    table.insert(row, { "  " .. node.description, "GringoDim" })
  end
  return row
end

local function draw()
  local tree, all = assert(shown).tree, {}
  nodes = {}
  for _, note in ipairs(tree.notes or {}) do
    table.insert(all, { { note } })
  end
  for _, command in ipairs(tree.actions or {}) do
    table.insert(all, actions.row(assert(view.source), command))
  end
  if #all > 0 then
    table.insert(all, {})
  end
  ---@param siblings gringo.TreeNode[]
  ---@param depth integer
  local function add(siblings, depth)
    for _, node in ipairs(siblings) do
      table.insert(all, row_of(node, depth))
      nodes[#all] = node
      add(node.expanded and node.children or {}, depth + 1)
    end
  end
  add(tree.nodes, 0)
  view:set_rows(all)
  view:set_title(tree.title)
end

local function toggle()
  local node, current = nodes[vim.fn.line(".")], shown
  if not node or not current then
    return
  elseif not node.unfold then
    node.expanded = not node.expanded
    return draw()
  end
  trust.check(assert(view.source), function(client, is_trusted)
    if shown ~= current or not node.unfold then
      return
    end
    local params = vim.tbl_extend("force", node.unfold, { scripts = is_trusted })
    request(client, "gringo/explain", params, function(tree)
      node.children, node.expanded = vim.tbl_get(tree, "nodes", 1, "children"), true
      node.unfold = nil
      draw()
    end)
  end)
end

local function enter()
  local node = nodes[vim.fn.line(".")]
  if not node or not shown then
    view:enter()
  elseif node.location or not can_unfold(node) then
    view:jump(node.location, shown.client.offset_encoding)
  else
    toggle()
  end
end

view = View.new({
  name = "reasons",
  filetype = "gringo-reasons",
  vertical = true,
  keys = {
    ["<CR>"] = { action = enter, description = "Go to the source of this row, or run it" },
    ["<Tab>"] = { action = toggle, description = "Unfold or fold this row" },
    za = { action = toggle, description = "Unfold or fold this row" },
    ["<C-c>"] = { action = M.cancel, description = "Stop the solver" },
  },
  on_close = function()
    shown = nil
    M.cancel()
  end,
})

---@param source integer
local function open_empty(source)
  shown, nodes = nil, {}
  M.cancel()
  view:open(source)
  view:set_rows({})
end

---@param source integer
---@param client gringo.Client
---@param tree gringo.Tree
function M.show(source, client, tree)
  open_empty(source)
  shown = { tree = tree, client = client }
  draw()
end

--- Opens the window, and fills it with the answer to a request that runs a solver.
---@param source integer
---@param method string
---@param params table
function M.ask(source, method, params)
  trust.check(source, function(client, is_trusted)
    open_empty(source)
    params.scripts = is_trusted
    request(client, method, params, function(tree)
      shown = { tree = tree, client = client }
      draw()
    end)
  end)
end

return M
