--- A read-only split about a program: the specification, the graph or the answer sets.
local message = require("gringo.message")

---@class gringo.View
---@field buf? integer while it is open
---@field source? integer the buffer of the program that it is about
---@field private layout gringo.ViewLayout
local View = {}
View.__index = View

---@class gringo.ViewLayout
---@field name string
---@field filetype string
---@field vertical boolean
---@field keys table<string, { action: fun(), description: string }>
---@field refresh? fun(source: integer) called on opening and after each analysis of the source
---@field on_close? fun()

---@param layout gringo.ViewLayout
---@return gringo.View
function View.new(layout)
  return setmetatable({ layout = layout }, View)
end

--- The program that the user means: in a view, the one that the view is about.
---@return integer
function View.current_source()
  local source = vim.b.gringo_source
  return source and vim.api.nvim_buf_is_loaded(source) and source or vim.api.nvim_get_current_buf()
end

---@private
---@return integer buf
function View:create_buffer()
  local layout = self.layout
  local buf = vim.api.nvim_create_buf(false, true)
  -- A restored session leaves an empty buffer under this name.
  local name = "gringo://" .. layout.name
  if vim.fn.bufexists(name) == 1 then
    vim.api.nvim_buf_delete(vim.fn.bufadd(name), { force = true })
  end
  vim.api.nvim_buf_set_name(buf, name)
  vim.bo[buf].bufhidden = "wipe"
  vim.bo[buf].modeline = false
  vim.bo[buf].modifiable = false
  vim.bo[buf].undolevels = -1

  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = buf, nowait = true, desc = "Close" })
  for key, mapping in pairs(layout.keys) do
    vim.keymap.set("n", key, mapping.action, { buffer = buf, desc = mapping.description })
  end

  local group = vim.api.nvim_create_augroup("gringo.view." .. layout.name, {})
  vim.api.nvim_create_autocmd("User", {
    group = group,
    pattern = "GringoAnalyzed",
    callback = function(event)
      if layout.refresh and self:shows(event.data.buf) then
        layout.refresh(event.data.buf)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufUnload", {
    group = group,
    buffer = buf,
    callback = function()
      self.buf, self.source = nil, nil
      if layout.on_close then
        layout.on_close()
      end
    end,
  })
  return buf
end

---@private
---@param buf integer
function View:create_window(buf)
  local win = self.layout.vertical and vim.api.nvim_open_win(buf, true, { split = "right" })
    or vim.api.nvim_open_win(buf, true, { split = "below", win = -1 })
  local window_options = {
    -- The result of `%{}` is shown as it is, so a title may hold any text.
    winbar = " %<%{get(b:, 'gringo_title', '')}",
    number = false,
    relativenumber = false,
    signcolumn = "no",
    spell = false,
    list = false,
    wrap = true,
    linebreak = true,
    breakindent = true,
    breakindentopt = "shift:2",
  }
  for name, value in pairs(window_options) do
    vim.api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end
end

--- Opens the view for `source`, or reuses it, and moves the cursor there.
---@param source integer
function View:open(source)
  local buf = self.buf or self:create_buffer()
  self.buf = buf
  if self.source ~= source then
    self.source = source
    vim.b[buf].gringo_source = source
    self:set_lines({})
    self:set_title("Loading…")
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(buf)) == 0 then
    self:create_window(buf)
    -- Last, so that the user's FileType autocommands can override the options.
    vim.bo[buf].filetype = self.layout.filetype
  end
  if self.layout.refresh then
    self.layout.refresh(source)
  end
end

---@param source integer
---@return boolean
function View:shows(source)
  return self.source == source
end

--- The source's file name, for titles.
---@return string
function View:source_name()
  return vim.fs.basename(vim.api.nvim_buf_get_name(assert(self.source)))
end

---@param title string
function View:set_title(title)
  vim.b[assert(self.buf)].gringo_title = title
  vim.cmd.redrawstatus({ bang = true })
end

---@param buf integer
---@param first integer
---@param lines string[]
local function replace_from(buf, first, lines)
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, first, -1, false, lines)
  vim.bo[buf].modifiable = false
end

---@param lines string[]
function View:set_lines(lines)
  replace_from(assert(self.buf), 0, lines)
end

--- Adds lines. As in a terminal, a cursor on the last line stays on the last line.
---@param lines string[]
function View:append(lines)
  if #lines == 0 then
    return
  end
  local buf = assert(self.buf)
  local count = vim.api.nvim_buf_line_count(buf)
  local empty = count == 1 and vim.api.nvim_buf_get_lines(buf, 0, 1, true)[1] == ""
  replace_from(buf, empty and 0 or count, lines)
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    if vim.api.nvim_win_get_cursor(win)[1] == count then
      vim.api.nvim_win_set_cursor(win, { vim.api.nvim_buf_line_count(buf), 0 })
    end
  end
end

--- Goes to a place in the program, in a window other than the view's.
---@param location? lsp.Location
---@param encoding gringo.Encoding
function View:jump(location, encoding)
  if not location then
    message.info("There is nothing to jump to here.")
    return
  end
  local candidates = {
    vim.fn.bufwinid(vim.uri_to_bufnr(location.uri)),
    vim.fn.bufwinid(assert(self.source)),
    vim.fn.win_getid(vim.fn.winnr("#")),
  }
  local win = vim.iter(candidates):find(function(id)
    return id > 0 and vim.bo[vim.api.nvim_win_get_buf(id)].buftype == ""
  end)
  if win then
    vim.api.nvim_set_current_win(win)
  else
    vim.cmd.split()
  end
  vim.lsp.util.show_document(location, encoding, { focus = true })
end

return View
