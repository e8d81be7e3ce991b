--- A window for the answer to one request that runs a solver: it waits, cancels, fails, says what
--- the result is about, goes stale and runs again. A kind of result only draws its rows.
local Frame = require("gringo.frame")
local View = require("gringo.view")
local options = require("gringo.options")
local server = require("gringo.server")
local trust = require("gringo.trust")

---@class gringo.ResultKind
---@field name string of the buffer, after `gringo://`
---@field filetype string
---@field vertical boolean
---@field keys? table<string, { action: fun(), description: string }>
---@field draw fun(result: any, source: integer, client: gringo.Client): gringo.Row[], string title
---@field on_mark? fun() the result, or whether it is current, may have changed
---@field stop? string the request that ends the work early, so that its result still comes
---@field renew? fun(params: table, last: any) changes the parameters for running it again

---@class gringo.Result
---@field view gringo.View
---@field frame gringo.Frame
---@field shown? { result: any, client: gringo.Client }
---@field private kind gringo.ResultKind
---@field private withdraw? fun(): boolean
---@field private awaited? gringo.Client the one whose answer is to come
local Result = {}
Result.__index = Result

---@type gringo.Result[]
local all = {}

---@param kind gringo.ResultKind
---@return gringo.Result
function Result.new(kind)
  local self = setmetatable({ kind = kind }, Result)
  local function cancel()
    self:stop()
  end
  local function again()
    self.frame:again()
  end
  self.view = View.new({
    name = kind.name,
    filetype = kind.filetype,
    vertical = kind.vertical,
    keys = vim.tbl_extend("keep", kind.keys or {}, {
      ["<C-c>"] = { action = cancel, description = "Stop the solver" },
      R = { action = again, description = "Run it again" },
    }),
    on_close = function()
      self:forget()
    end,
  })
  self.frame = Frame.new(self.view, kind.on_mark)
  table.insert(all, self)
  return self
end

--- Stops what any of these windows waits for.
---@return boolean was_waiting
function Result.cancel_all()
  return #vim.tbl_filter(Result.stop, all) > 0
end

---@return boolean
function Result:is_waiting()
  return self.awaited ~= nil
end

--- As `cancel`, but keeps what a search has found so far.
---@return boolean was_waiting
function Result:stop()
  if self.awaited and self.kind.stop then
    return (self.awaited:request(self.kind.stop, vim.empty_dict(), function() end))
  end
  return self:cancel()
end

---@return boolean was_waiting
function Result:cancel()
  local was_waiting = self.withdraw ~= nil and self.withdraw()
  self.awaited = nil
  if was_waiting and self.shown then
    self:draw()
  elseif was_waiting then
    self.view:set_title("Cancelled")
  end
  return was_waiting
end

--- Whether it still shows what was its `shown` before some wait.
---@param shown table?
---@return boolean
function Result:holds(shown)
  return self.shown == shown
end

function Result:draw()
  local shown = assert(self.shown)
  local rows, title = self.kind.draw(shown.result, assert(self.view.source), shown.client)
  self.view:set_rows(rows)
  self.view:set_title(title)
end

--- Opens the window, and fills it with the answer to a request.
---@param source integer
---@param method string
---@param params table
function Result:ask(source, method, params)
  trust.check(source, function(client, is_trusted)
    self:open(source)
    params.scripts = is_trusted
    self:request(client, method, params, function(result)
      self:take(client, result, method, params)
    end)
  end)
end

--- Opens the window on an answer that is at hand already.
---@param source integer
---@param client gringo.Client
---@param result { about: gringo.About }
---@param method string which gave it
---@param params table
function Result:show(source, client, result, method, params)
  self:open(source)
  self:take(client, result, method, params)
end

--- A request that the open window waits for, in place of any other.
---@param client gringo.Client
---@param method string
---@param params table
---@param on_result fun(result: any)
function Result:request(client, method, params, on_result)
  local view = self.view
  self:cancel()
  view:set_title("Working; CTRL-C cancels")
  local limit = options.get().time_limit
  params.timeLimit = params.timeLimit or (limit > 0 and limit or nil)
  self.awaited = client
  self.withdraw = server.request(client, assert(view.source), method, params, function(result)
    self.awaited = nil
    if result then
      on_result(result)
    else
      view:set_title("There is nothing to show")
    end
  end, function(problem)
    self:forget()
    view:set_title("Failed")
    view:set_lines(vim.split(problem, "\n"))
  end)
end

---@private
function Result:forget()
  self.shown = nil
  self.frame:clear()
  self:cancel()
end

---@private
---@param source integer
function Result:open(source)
  self:forget()
  self.view:open(source)
  self.view:set_rows({})
end

---@private
---@param client gringo.Client
---@param result { about: gringo.About }
---@param method string
---@param params table
function Result:take(client, result, method, params)
  local source = assert(self.view.source)
  self.shown = { result = result, client = client }
  self.frame:set(result.about, function()
    if self.kind.renew then
      self.kind.renew(params, result)
    end
    self:ask(source, method, params)
  end)
  self:draw()
end

return Result
