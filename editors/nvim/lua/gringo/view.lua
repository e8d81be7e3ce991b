--- A read-only split about a program: the specification, the graph, answer sets or reasons.
local message = require("gringo.message")
local rows = require("gringo.rows")

local FADED = vim.api.nvim_create_namespace("gringo.faded")

---@class gringo.View
---@field buf? integer while it is open
---@field source? integer the buffer of the program that it is about
---@field private name string of the source
---@field private rows gringo.Row[]
---@field private heading? gringo.Row
---@field private title string
---@field private warning? string
---@field private layout gringo.ViewLayout
local View = {}
View.__index = View

---@class gringo.ViewLayout
---@field name string
---@field filetype string
---@field vertical boolean
---@field keys table<string, { action: fun(), description: string }>
---@field refresh? fun(source: integer) called on opening and after each analysis of the source
---@field on_move? fun()
---@field on_resize? fun(source: integer) called when the width has changed
---@field on_close? fun()

---@param layout gringo.ViewLayout
---@return gringo.View
function View.new(layout)
  return setmetatable({ layout = layout, name = "", title = "", rows = {} }, View)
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
  vim.keymap.set("n", "<CR>", function()
    self:enter()
  end, { buffer = buf, desc = "Do what this row offers" })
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
  if layout.on_move then
    vim.api.nvim_create_autocmd({ "CursorMoved", "BufLeave" }, {
      group = group,
      buffer = buf,
      callback = layout.on_move,
    })
  end
  local width ---@type integer?
  vim.api.nvim_create_autocmd("WinResized", {
    group = group,
    callback = function()
      if layout.on_resize and self.source and self:width() ~= width then
        width = self:width()
        layout.on_resize(self.source)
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
    winbar = " %#GringoWarning#%{get(b:, 'gringo_stale', '')}%*%{get(b:, 'gringo_title', '')}%<",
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

--- Makes the open view one about another program.
---@param source integer
function View:turn_to(source)
  if self.source ~= source then
    self.source, self.name = source, vim.fs.basename(vim.api.nvim_buf_get_name(source))
    vim.b[assert(self.buf)].gringo_source = source
    self:set_lines({})
    self:set_title("Loading…")
  end
end

--- Opens the view for `source`, or reuses it, and moves the cursor there.
---@param source integer
function View:open(source)
  local buf = self.buf or self:create_buffer()
  self.buf = buf
  self:turn_to(source)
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

--- How many columns of text fit into its window.
---@return integer
function View:width()
  local win = self.buf and vim.fn.win_findbuf(self.buf)[1]
  return win and vim.fn.winwidth(win) - vim.fn.getwininfo(win)[1].textoff or vim.o.columns
end

--- The source's file name, for titles.
---@return string
function View:source_name()
  return self.name
end

---@param title string
function View:set_title(title)
  self.title = title
  self:show_state()
end

--- The first row, from the next `set_rows` on.
---@param row? gringo.Row
function View:set_heading(row)
  self.heading = row
end

--- While there is a warning, it takes the place of the title, and the text fades.
---@param warning? string
function View:set_warning(warning)
  self.warning = warning
  self:show_state()
end

---@private
function View:show_state()
  local buf = self.buf
  if not buf then
    return
  end
  vim.b[buf].gringo_stale = self.warning or ""
  vim.b[buf].gringo_title = self.warning and "" or self.title
  vim.api.nvim_buf_clear_namespace(buf, FADED, 0, -1)
  if self.warning then
    local lines = vim.api.nvim_buf_line_count(buf)
    local all = { end_row = lines, hl_group = "GringoDim", priority = 5000 }
    vim.api.nvim_buf_set_extmark(buf, FADED, 0, 0, all)
  end
  vim.cmd.redrawstatus({ bang = true })
end

---@param lines string[]
function View:set_lines(lines)
  local buf = assert(self.buf)
  self.rows = {}
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  vim.bo[buf].modifiable = false
  rows.colour(buf, {})
  self:show_state()
end

---@param all gringo.Row[]
function View:set_rows(all)
  if self.heading then
    all = vim.list_slice(all)
    table.insert(all, 1, self.heading)
  end
  self:set_lines(vim.tbl_map(rows.text, all))
  self.rows = all
  rows.colour(assert(self.buf), all)
end

--- The one under the cursor.
---@return gringo.Row?
function View:row()
  return self.rows[vim.fn.line(".")]
end

--- Moves the cursor to the first row that fits.
---@param fits fun(row: table): boolean
function View:go_to(fits)
  for line, row in ipairs(self.rows) do
    if fits(row) then
      vim.fn.cursor(line, 1)
      return
    end
  end
end

function View:enter()
  local row = self:row()
  if row and row.enter then
    row.enter()
  else
    message.info("There is nothing to do here.")
  end
end

--- Moves the cursor of the view's windows, and scrolls so that the lines below it show.
---@param line integer
function View:show_line(line)
  for _, win in ipairs(vim.fn.win_findbuf(assert(self.buf))) do
    vim.api.nvim_win_set_cursor(win, { line, 0 })
    vim.api.nvim_win_call(win, function()
      local has_more = vim.fn.line("w$") < vim.fn.line("$")
      if has_more and vim.fn.winline() > vim.fn.winheight(0) * 2 / 3 then
        vim.cmd("normal! zt")
      end
    end)
  end
end

--- Moves to a window for files, if possible one that shows one of these buffers.
---@param buffers integer[]
---@return boolean found
function View.leave(buffers)
  local candidates = vim.tbl_map(vim.fn.bufwinid, buffers)
  table.insert(candidates, vim.fn.win_getid(vim.fn.winnr("#")))
  vim.list_extend(candidates, vim.api.nvim_tabpage_list_wins(0))
  local win = vim.iter(candidates):find(function(id)
    return id > 0 and vim.bo[vim.api.nvim_win_get_buf(id)].buftype == ""
  end)
  return win ~= nil and vim.fn.win_gotoid(win) == 1
end

--- Goes to a place in the program, in a window other than the view's.
---@param location? lsp.Location
---@param encoding gringo.Encoding
function View:jump(location, encoding)
  if not location then
    message.info("There is nothing to jump to here.")
    return
  end
  if not View.leave({ vim.uri_to_bufnr(location.uri), assert(self.source) }) then
    vim.cmd.split()
  end
  vim.lsp.util.show_document(location, encoding, { focus = true })
end

return View
