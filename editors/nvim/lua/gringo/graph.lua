--- `:Gringo graph`: the cycles and the positive dependencies, updated as the user types.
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

---@param graph gringo.Graph
---@return string[]
local function cycle_lines(graph)
  local lines = {}
  for _, cycle in ipairs(graph.cycles) do
    table.insert(lines, ("  %s: %s"):format(cycle.kind, table.concat(cycle.predicates, ", ")))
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
      line = ("%s  (%s cycle)"):format(line, graph.cycles[node.cycle + 1].kind)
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

--- Goes to the predicate under or after the cursor, or else to the line's first.
local function jump()
  local first
  for name, after in vim.api.nvim_get_current_line():gmatch("(%-?[%w_']+/%d+)()") do
    first = first or name
    if after > vim.fn.col(".") then
      return view:jump(locations[name], encoding)
    end
  end
  view:jump(first and locations[first], encoding)
end

view = View.new({
  name = "graph",
  filetype = "gringo-graph",
  vertical = true,
  keys = { ["<CR>"] = { action = jump, description = "Go to this predicate" } },
  refresh = server.refresher("gringo/graph", show),
})

---@param source integer
function M.open(source)
  if server.require_client(source) then
    view:open(source)
  end
end

return M
