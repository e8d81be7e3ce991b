--- Heads a view with what its result is about, and marks the result once it is out of date.
local actions = require("gringo.actions")
local message = require("gringo.message")
local server = require("gringo.server")

---@class gringo.Framed
---@field about gringo.About
---@field again fun()

---@class gringo.Frame
---@field stale? string why the result is out of date
---@field private view gringo.View
---@field private shown? gringo.Framed
---@field private checks integer
---@field private on_mark? fun()
local Frame = {}
Frame.__index = Frame

---@param view gringo.View
---@param on_mark? fun() the result, or whether it is current, may have changed
---@return gringo.Frame
function Frame.new(view, on_mark)
  local self = setmetatable({ view = view, checks = 0, on_mark = on_mark }, Frame)
  local function check()
    self:check()
  end
  vim.api.nvim_create_autocmd("User", { pattern = "GringoAnalyzed", callback = check })
  -- A result may rest on a saved or committed text, or on a file of no open program.
  local events = { "BufWritePost", "FocusGained", "LspDetach", "ShellCmdPost", "TermLeave" }
  vim.api.nvim_create_autocmd(events, {
    callback = vim.schedule_wrap(check),
  })
  return self
end

--- Call it before the view's rows are set.
---@param about gringo.About
---@param again fun() asks the same about the program as it is by then
function Frame:set(about, again)
  local source = assert(self.view.source)
  local is_new = not self.shown or self.shown.about.stamp ~= about.stamp
  self.shown = { about = about, again = again }
  local heading = { { about.label, "GringoDim" } } ---@type gringo.Row
  for _, command in ipairs(about.actions) do
    local offer = actions.row(source, command)
    vim.list_extend(heading, { { "  " }, offer[1] })
    heading.enter = offer.enter
  end
  self.view:set_heading(heading)
  if is_new then
    self:mark(nil)
    -- The program may have been edited while the solver ran.
    self:check()
  end
end

function Frame:clear()
  -- An answer that is still on its way is about the old result.
  self.shown, self.checks = nil, self.checks + 1
  self.view:set_heading(nil)
  self:mark(nil)
end

--- What `R` does in the view.
function Frame:again()
  if self.shown then
    self.shown.again()
  else
    message.info("There is nothing to run again.")
  end
end

---@private
function Frame:check()
  local shown, source = self.shown, self.view.source
  if not shown or not source then
    return
  end
  local client = server.client(source) or vim.lsp.get_clients({ name = server.NAME })[1]
  if not client then
    return self:mark("Out of date: the server is not running.")
  end
  local number = self.checks + 1
  self.checks = number
  local params = { textDocument = { uri = shown.about.uri }, stamp = shown.about.stamp }
  client:request("gringo/staleness", params, function(_, answer)
    if answer and number == self.checks then
      self:mark(answer.stale)
    end
  end)
end

---@private
---@param stale? string
function Frame:mark(stale)
  self.stale = stale
  self.view:set_warning(stale and stale .. " R runs it again.")
  if self.on_mark then
    self.on_mark()
  end
end

return Frame
