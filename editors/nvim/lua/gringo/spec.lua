--- `:Gringo spec`: the whole completion beside the source, updated as the user types.
local View = require("gringo.view")
local protocol = require("gringo.protocol")
local server = require("gringo.server")

local M = {}

---@type gringo.View
local view

---@type gringo.Entry[]
local entries = {}

---@type gringo.Encoding
local encoding = "utf-16"

--- Where the cursor goes when the next answer arrives.
---@type { id?: string, source: integer, line: integer }?
local wanted

--- The entry with the wanted id, or else the last that begins at or above the wanted line.
---@param place { id?: string, source: integer, line: integer }
---@return gringo.Entry?
local function find_entry(place)
  local nearest, nearest_line = nil, -1
  for _, entry in ipairs(entries) do
    if entry.id == place.id then
      return entry
    elseif entry.location and server.is_document(place.source, entry.location.uri) then
      local line = entry.location.range.start.line
      if nearest_line < line and line <= place.line then
        nearest, nearest_line = entry, line
      end
    end
  end
  return nearest
end

---@param source integer
---@param specification? gringo.Specification
---@param client gringo.Client
local function show(source, specification, client)
  if not specification or not view:shows(source) then
    return
  end
  local buf = assert(view.buf)
  entries, encoding = specification.entries, client.offset_encoding
  view:set_lines(vim.split(specification.text:gsub("\n$", ""), "\n"))
  local tightness = protocol.in_words(specification.tightness)
  view:set_title(("Specification of %s: %s"):format(view:source_name(), tightness))
  local syntax = specification.notation == "latex" and "tex" or ""
  if vim.bo[buf].syntax ~= syntax then
    vim.bo[buf].syntax = syntax
  end

  local entry = wanted and find_entry(wanted)
  wanted = nil
  if entry then
    for _, win in ipairs(vim.fn.win_findbuf(buf)) do
      vim.api.nvim_win_set_cursor(win, { entry.line + 1, 0 })
    end
  end
end

local function jump()
  local entry = vim.iter(entries):rfind(function(candidate)
    return candidate.line < vim.fn.line(".")
  end)
  view:jump(entry and entry.location, encoding)
end

view = View.new({
  name = "spec",
  filetype = "gringo-formula",
  vertical = true,
  keys = { ["<CR>"] = { action = jump, description = "Go to the source of this entry" } },
  refresh = server.refresher("gringo/specification", show),
})

---@param source integer
---@param id? string the entry to open it at; by default, the one for the cursor's line
function M.open(source, id)
  if not server.require_client(source) then
    return
  end
  if source == vim.api.nvim_get_current_buf() then
    wanted = { id = id, source = source, line = vim.fn.line(".") - 1 }
  end
  view:open(source)
end

return M
