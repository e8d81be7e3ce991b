--- `:Gringo graph`: a predicate's neighbours, the cycles and all positive dependencies.
local View = require("gringo.view")
local protocol = require("gringo.protocol")
local server = require("gringo.server")

local M = {}

---@type gringo.View
local view

---@type table<string, lsp.Location?>
local locations = {}

---@type gringo.Encoding
local encoding = "utf-16"

--- The predicate that the window starts from.
---@type string?
local centre

--- More members than this are counted and not listed, except around the centre.
local LISTED_MEMBERS = 8

---@param graph gringo.Graph
---@return string[]
local function centre_lines(graph)
  local needs, users = {}, {}
  for _, edge in ipairs(graph.edges) do
    needs[#needs + 1] = edge.from == centre and edge.to or nil
    users[#users + 1] = edge.to == centre and edge.from or nil
  end
  local node = vim.iter(graph.nodes):find(function(candidate)
    return candidate.name == centre
  end)
  if not node then
    return {}
  end
  local lines = {
    "  depends on: " .. (#needs > 0 and table.concat(needs, ", ") or "nothing"),
    "  supports: " .. (#users > 0 and table.concat(users, ", ") or "nothing"),
  }
  local cycle = node.cycle and graph.cycles[node.cycle + 1]
  if cycle then
    table.insert(lines, ("  %s: %s"):format(cycle.label, table.concat(cycle.predicates, ", ")))
  end
  return lines
end

---@param graph gringo.Graph
---@return string[]
local function cycle_lines(graph)
  local lines = {}
  for _, cycle in ipairs(graph.cycles) do
    local members = table.concat(vim.list_slice(cycle.predicates, 1, LISTED_MEMBERS), ", ")
    local others = #cycle.predicates - LISTED_MEMBERS
    local more = others > 0 and (" and %d more"):format(others) or ""
    table.insert(lines, ("  %s: %s%s"):format(cycle.label, members, more))
    table.insert(lines, "    " .. cycle.reason:gsub("\n", " "))
  end
  return lines
end

---@param graph gringo.Graph
---@return string[] defined
---@return string[] inputs
local function predicate_lines(graph)
  local targets = vim.defaulttable(function()
    return {}
  end)
  for _, edge in ipairs(graph.edges) do
    table.insert(targets[edge.from], edge.to)
  end
  local defined, inputs = {}, {}
  for _, node in ipairs(graph.nodes) do
    local line = "  " .. node.name
    if #targets[node.name] > 0 then
      line = ("%s → %s"):format(line, table.concat(targets[node.name], ", "))
    end
    if node.cycle then
      line = ("%s  (%s)"):format(line, graph.cycles[node.cycle + 1].label)
    end
    table.insert(node.input and inputs or defined, line)
  end
  return defined, inputs
end

---@param graph gringo.Graph
---@return string[]
local function render(graph)
  local lines = {}
  ---@param heading string
  ---@param body string[]
  local function section(heading, body)
    if #body > 0 then
      vim.list_extend(lines, #lines > 0 and { "", heading } or { heading })
      vim.list_extend(lines, body)
    end
  end
  local defined, inputs = predicate_lines(graph)
  section(("Around %s"):format(centre), centre_lines(graph))
  section("Cycles", cycle_lines(graph))
  section("Positive dependencies", defined)
  section("Inputs", inputs)
  return #lines > 0 and lines or { "The program has no predicates." }
end

---@param source integer
---@param graph? gringo.Graph
---@param client gringo.Client
local function show(source, graph, client)
  if not graph or not view:shows(source) then
    return
  end
  locations, encoding = {}, client.offset_encoding
  for _, node in ipairs(graph.nodes) do
    locations[node.name] = node.location
  end
  view:set_lines(render(graph))
  view:set_title(("Graph of %s: %s"):format(view:source_name(), protocol.in_words(graph.tightness)))
end

local refresh = server.refresher("gringo/graph", show)

--- The predicate under or after the cursor, or else the line's first.
---@return string?
local function under_cursor()
  local first
  for name, after in vim.api.nvim_get_current_line():gmatch("(%-?[%w_']+/%d+)()") do
    first = first or name
    if after > vim.fn.col(".") then
      return name
    end
  end
  return first
end

local function jump()
  view:jump(locations[under_cursor() or ""], encoding)
end

local function recentre()
  centre = under_cursor() or centre
  view:show_line(1)
  refresh(assert(view.source))
end

view = View.new({
  name = "graph",
  filetype = "gringo-graph",
  vertical = true,
  keys = {
    ["<CR>"] = { action = jump, description = "Go to this predicate" },
    ["<Tab>"] = { action = recentre, description = "Start from this predicate" },
  },
  refresh = refresh,
})

---@param source integer
---@param predicate? string to start from; by default, the one of the cursor
function M.open(source, predicate)
  local client = server.require_client(source)
  if not client then
    return
  end
  centre = predicate or centre
  if not predicate and source == vim.api.nvim_get_current_buf() then
    centre = nil
    local params = { position = server.cursor(client) }
    server.request(client, source, "gringo/entry", params, function(entry)
      centre = entry and entry.id
      refresh(source)
    end)
  end
  view:open(source)
end

return M
