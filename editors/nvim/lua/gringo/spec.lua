--- `:Gringo spec`: the whole completion beside the source, which follows edits and the cursor.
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

--- Whether the buffer is a file of the program that is shown.
---@param buf integer
---@return boolean
local function is_shown(buf)
  local checked = {}
  return view:shows(buf)
    or vim.iter(entries):any(function(entry)
      local uri = entry.location and entry.location.uri
      local is_new = uri and not checked[uri]
      checked[uri or ""] = true
      return is_new and server.is_document(buf, uri)
    end)
end

local locate = server.refresher("gringo/entry", function(buf, found)
  local entry = found and vim.iter(entries):find(function(candidate)
    return candidate.id == found.id
  end)
  if entry and view.buf and buf == vim.api.nvim_get_current_buf() then
    view:show_line(entry.line + 1)
  end
end, function(client)
  return { position = server.cursor(client) }
end)

--- Moves the window to the entry that the cursor in the source is in.
local function follow()
  if view.buf and vim.bo.filetype == "clingo" then
    locate(vim.api.nvim_get_current_buf())
  end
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
  local syntax = ({ latex = "tex", english = "text" })[specification.notation] or ""
  if vim.bo[buf].syntax ~= syntax then
    vim.bo[buf].syntax = syntax
  end

  local entry = wanted and find_entry(wanted)
  wanted = nil
  if entry then
    view:show_line(entry.line + 1)
  else
    follow()
  end
end

--- So that no line has to be wrapped a second time.
---@return table
local function fitting()
  return { width = view:width() - 1 }
end

local refresh = server.refresher("gringo/specification", show, fitting)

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
  refresh = refresh,
  on_resize = refresh,
})

local group = vim.api.nvim_create_augroup("gringo.spec", {})

vim.api.nvim_create_autocmd({ "CursorMoved", "CursorMovedI" }, { group = group, callback = follow })

vim.api.nvim_create_autocmd("BufEnter", {
  group = group,
  callback = function(event)
    if view.buf and vim.bo[event.buf].filetype == "clingo" and not is_shown(event.buf) then
      entries = {}
      view:turn_to(event.buf)
      refresh(event.buf)
    end
  end,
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
  vim.wo[0][0].cursorline = true
end

return M
