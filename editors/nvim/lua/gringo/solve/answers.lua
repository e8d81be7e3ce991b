--- The window of a Solve, which follows the server's reports and turns pages.
local Frame = require("gringo.frame")
local Pictures = require("gringo.solve.pictures")
local Selection = require("gringo.solve.selection")
local View = require("gringo.view")
local explain = require("gringo.explain")
local layout = require("gringo.solve.layout")
local message = require("gringo.message")
local server = require("gringo.server")

local M = {}

---@class gringo.Run
---@field client gringo.Client
---@field earlier integer the number of the server's run before this one
---@field is_running boolean
---@field has_failed? boolean
---@field report? gringo.Report
---@field page? gringo.Page
---@field answer integer the index of the current answer set
---@field again fun()
---@field pictures gringo.Pictures
---@field selection gringo.Selection

---@type gringo.View
local view

---@type gringo.Frame
local frame

---@type gringo.Run?
local run

--- The highest number of a run that each server has reported.
---@type table<integer, integer?>
local latest = {}

---@type fun(after?: fun())
local draw

--- Asks about the run that is shown, and drops the answer if that is another one by then.
---@param method string
---@param params table
---@param on_result? fun(result: any)
local function ask(method, params, on_result)
  local asked = assert(run)
  params.run = asked.report and asked.report.run
  asked.client:request(method, params, function(_, result)
    if run == asked and result and on_result then
      on_result(result)
    end
  end)
end

---@return boolean was_running
function M.cancel()
  local is_running = run ~= nil and run.is_running
  if is_running then
    ask("gringo/stopSolve", vim.empty_dict())
  end
  return is_running
end

---@param index integer
local function select_answer(index)
  if run and run.answer ~= index then
    run.answer = index
    ask("gringo/selectAnswer", { answer = index })
  end
end

---@param direction "next"|"previous"
local function turn(direction)
  local start = run and run.page and run.page[direction]
  if not start then
    return message.info(("There is no %s page."):format(direction))
  end
  ask("gringo/answers", { start = start }, function(page)
    assert(run).page = page
    select_answer(page.start)
    assert(run).pictures.wants_summary = false
    draw(function()
      view:show_line(1)
    end)
  end)
end

--- The current answer set, if the window shows one for this buffer.
---@param source integer
---@return { run: integer, answer: integer }?
function M.address(source)
  local is_current = view:shows(source) and not frame.stale
  local has_answer = is_current and run and run.page and run.page.total > 0
  return has_answer and run and run.report and { run = run.report.run, answer = run.answer } or nil
end

--- Asks about the current answer set, unless the question names another.
---@param question table
local function why(question)
  if frame.stale then
    return message.info(frame.stale .. " R solves it again.")
  end
  local source = assert(view.source)
  local address = M.address(source) or {}
  address.answer = not question.expect and address.answer or nil
  explain.ask(source, vim.tbl_extend("force", address, question))
end

---@return gringo.TextChunk? chunk
---@return integer? answer
local function under_cursor()
  local row = view:row() --[[@as gringo.AnswerRow?]]
  return layout.under_cursor(row), row and row.answer
end

local function why_here()
  local chunk, answer = under_cursor()
  local atom = chunk and chunk.atoms and chunk.atoms[1]
  if not atom then
    return message.info("There is no atom on this line.")
  elseif answer then
    select_answer(answer)
  end
  why({ atom = atom, expect = not answer and { atom } or nil })
end

local function why_allowed()
  local literals, answer = assert(run).selection:or_else(under_cursor())
  if not literals then
    return message.info("Select atoms of one answer set with m first.")
  end
  why({ unwanted = literals, answer = answer })
end

---@param answer integer
---@param group gringo.Group
local function load_more(answer, group)
  local params = { answer = answer, predicate = group.predicate, start = #group.atoms }
  ask("gringo/atoms", params, function(further)
    if #group.atoms == params.start then
      vim.list_extend(group.atoms, further.atoms)
      group.more = further.more
      draw()
    end
  end)
end

---@param shown gringo.Run
---@param report gringo.Report
---@param page? gringo.Page
local function fill(shown, report, page)
  view:set_rows(layout.rows(report, page, {
    source = assert(view.source),
    width = view:width(),
    pictures = shown.pictures,
    is_selected = function(answer, chunk)
      return shown.selection:has(chunk, answer)
    end,
    explain = why_here,
    load_more = load_more,
    redraw = draw,
    jump = function(location)
      view:jump(location, shown.client.offset_encoding)
    end,
  }))
  -- A grid that wraps is no picture any more.
  for _, win in ipairs(vim.fn.win_findbuf(assert(view.buf))) do
    vim.wo[win][0].wrap = shown.pictures:widest() <= view:width()
  end
  local hint = report.state == "running" and "; CTRL-C cancels" or ""
  view:set_title(("%s: %s%s"):format(view:source_name(), report.headline, hint))
end

function draw(after)
  local shown = assert(run)
  local report, page = assert(shown.report), shown.page
  shown.pictures:load(report, page, view:width(), function()
    if run == shown and not shown.has_failed then
      fill(shown, report, page)
      if after then
        after()
      end
    end
  end)
end

---@param report gringo.Report
local function receive(report)
  local shown = assert(run)
  shown.report, shown.is_running = report, report.state == "running"
  frame:set(report.about, shown.again)
  if shown.page and shown.page.start > 0 then
    ask("gringo/answers", { start = shown.page.start }, function(page)
      shown.page = page
      draw()
    end)
  else
    shown.page = report.page or shown.page
  end
  draw()
end

---@param report gringo.Report
---@param context lsp.HandlerContext
function M.on_progress(_, report, context)
  latest[context.client_id] = math.max(latest[context.client_id] or 0, report.run)
  if run and run.is_running and run.client.id == context.client_id and report.run > run.earlier then
    receive(report)
  end
end

local function ask_about_an_atom()
  local asked = run
  vim.ui.input({ prompt = "Explain the atom: " }, function(atom)
    if run == asked and run and run.report and atom and atom ~= "" then
      why({ atom = atom })
    end
  end)
end

--- Draws for a new width, and keeps the cursor on its atom.
local function reflow()
  local win = run and run.report and vim.fn.win_findbuf(assert(view.buf))[1]
  if not win then
    return
  end
  vim.api.nvim_win_call(win, function()
    local row = view:row() --[[@as gringo.AnswerRow?]]
    local word = vim.fn.expand("<cWORD>") --[[@as string]]
    local pattern = [[\V\C\%(\^\|\s\)\zs]] .. vim.fn.escape(word, "\\") .. [[\%(\s\|\$\)]]
    local function find_again()
      view:go_to(function(other)
        return other.answer == assert(row).answer
      end)
      vim.fn.search(pattern, "cW")
    end
    draw(function()
      if row and row.answer and vim.api.nvim_win_is_valid(win) then
        vim.api.nvim_win_call(win, find_again)
      end
    end)
  end)
end

--- A key that needs an answer set.
---@param description string
---@param action fun(shown: gringo.Run)
---@return { action: fun(), description: string }
local function key(description, action)
  local function guarded()
    if run and run.page and run.page.total > 0 then
      action(run)
    else
      message.info("There is no answer set.")
    end
  end
  return { action = guarded, description = description }
end

view = View.new({
  name = "answers",
  filetype = "gringo-answers",
  vertical = false,
  keys = {
    ["<C-c>"] = { action = M.cancel, description = "Stop clingo" },
    ["g?"] = { action = ask_about_an_atom, description = "Explain any atom, true or false" },
    gp = key("Switch between pictures and atoms", function()
      Pictures.toggle()
      draw()
    end),
    gv = key("Change a view, or the role of an argument", function(shown)
      shown.pictures:change(shown.answer, draw)
    end),
    ga = key("Show what holds in all answer sets, and what in some", function(shown)
      shown.pictures.wants_summary = not shown.pictures.wants_summary
      view:set_title(view:source_name() .. ": Going through the answer sets…")
      draw()
    end),
    m = key("Select the atom, or unselect it", function(shown)
      shown.selection:toggle(under_cursor())
      draw()
    end),
    ["!"] = key("Why is the selection allowed?", why_allowed),
    C = key("Why this cost?", function()
      why({ cost = true })
    end),
    R = {
      action = function()
        frame:again()
      end,
      description = "Solve again",
    },
    ["]]"] = {
      action = function()
        turn("next")
      end,
      description = "Show the next page",
    },
    ["[["] = {
      action = function()
        turn("previous")
      end,
      description = "Show the previous page",
    },
  },
  on_move = function()
    local row = view:row() --[[@as gringo.AnswerRow?]]
    if row and row.answer then
      select_answer(row.answer)
    end
  end,
  on_resize = reflow,
  on_close = function()
    M.cancel()
    run = nil
    frame:clear()
  end,
})
frame = Frame.new(view)

--- Starts clingo, in place of an earlier run.
---@param source integer
---@param client gringo.Client
---@param params table
---@param again fun() solves the same way once more
function M.run(source, client, params, again)
  M.cancel()
  local earlier = latest[client.id] or 0
  local this = { client = client, earlier = earlier, is_running = true, answer = 0, again = again }
  this.pictures, this.selection = Pictures.new(client), Selection.new()
  run = this
  frame:clear()
  view:open(source)
  view:set_rows({})
  view:set_title(view:source_name() .. ": Solving…")
  ---@param problem string
  local function fail(problem)
    if run == this then
      this.is_running, this.has_failed = false, true
      frame:clear()
      view:set_title(("%s: %s"):format(view:source_name(), problem))
    end
  end
  server.request(client, source, "gringo/solve", params, function(report)
    if not report then
      return fail("The buffer was closed")
    end
    latest[client.id] = math.max(latest[client.id] or 0, report.run)
    if run == this then
      receive(report)
    end
  end, fail)
end

return M
