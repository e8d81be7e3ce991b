--- One run of clingo at a time, in a window that shows its answer sets and its progress.
local Output = require("gringo.solve.output")
local View = require("gringo.view")
local message = require("gringo.message")
local process = require("gringo.solve.process")

local M = {}

local PROGRESS_MS = 200

--- clingo can print answer sets faster than Neovim can store them.
local MOST_LINES = 100 * 1000
local MOST_BYTES = 20 * 1024 * 1024

---@class gringo.Job
---@field command string[]
---@field directory string
---@field stdin? string[]
---@field time_limit number seconds, or 0 for none

---@class gringo.Run
---@field name string
---@field output gringo.Output
---@field started number
---@field timer uv.uv_timer_t
---@field stop fun()
---@field lines integer
---@field bytes integer

---@type gringo.View
local view

---@type gringo.Run?
local running

---@param run gringo.Run
---@return number
local function seconds(run)
  return (vim.uv.hrtime() - run.started) / 1e9
end

---@param run gringo.Run
---@param status string
local function report(run, status)
  if view.buf then
    view:set_title(("%s: %s (%.1f s)"):format(run.name, status, seconds(run)))
  end
end

---@param run gringo.Run
---@param status string
local function finish(run, status)
  running = nil
  run.timer:close()
  report(run, status)
end

---@param reason string
local function interrupt(reason)
  if running then
    running.stop()
    finish(running, ("%s, with %s"):format(reason, running.output:found()))
  end
end

function M.cancel()
  if running then
    interrupt("Cancelled")
  else
    message.info("clingo is not running.")
  end
end

--- The file that clingo calls `name`, where `-` is the buffer on standard input.
---@param name string
---@return string? uri
local function uri_of(name)
  local source = assert(view.source)
  if name == "-" then
    return vim.api.nvim_buf_is_loaded(source) and vim.uri_from_bufnr(source) or nil
  end
  local path = vim.fn.isabsolutepath(name) == 1 and name or vim.b.gringo_directory .. "/" .. name
  return vim.uv.fs_stat(path) and vim.uri_from_fname(path)
end

--- Follows a line such as `a.lp:3:7-9: error: …`.
local function jump()
  local file, line, column = vim.api.nvim_get_current_line():match("^(%S.-):(%d+):(%d+)[-:]")
  local uri = file and uri_of(file)
  if not uri or not line or not column then
    return view:jump(nil, "utf-8")
  end
  local position = { line = vim.fn.str2nr(line) - 1, character = vim.fn.str2nr(column) - 1 }
  ---@cast position lsp.Position
  view:jump({ uri = uri, range = { start = position, ["end"] = position } }, "utf-8")
end

view = View.new({
  name = "answers",
  filetype = "gringo-answers",
  vertical = false,
  keys = {
    ["<CR>"] = { action = jump, description = "Go to the place that this message names" },
    ["<C-c>"] = { action = M.cancel, description = "Stop clingo" },
  },
  on_close = function()
    interrupt("Cancelled")
  end,
})

---@param run gringo.Run
---@param read fun(output: gringo.Output, line: string): string[]
---@return fun(lines: string[])
local function receiver(run, read)
  return function(lines)
    if running ~= run then
      return
    end
    local shown = {}
    for _, line in ipairs(lines) do
      run.bytes = run.bytes + #line
      vim.list_extend(shown, read(run.output, line))
    end
    run.lines = run.lines + #shown
    view:append(shown)
    if run.lines > MOST_LINES or run.bytes > MOST_BYTES then
      interrupt("Stopped for too much output")
    end
  end
end

---@param run gringo.Run
---@param time_limit number
local function tick(run, time_limit)
  if running ~= run then
    return
  elseif time_limit > 0 and seconds(run) >= time_limit then
    interrupt(("Stopped at the time limit of %g s"):format(time_limit))
  else
    local phase = run.output.solving and "Solving, " .. run.output:found() or "Grounding"
    report(run, phase .. "; CTRL-C cancels")
  end
end

--- Starts clingo, in place of an earlier run.
---@param source integer
---@param job gringo.Job
function M.run(source, job)
  interrupt("Cancelled")
  view:open(source)
  view:set_lines({})
  vim.b.gringo_directory = job.directory

  local run = {
    name = view:source_name(),
    output = Output.new(),
    started = vim.uv.hrtime(),
    timer = assert(vim.uv.new_timer()),
    lines = 0,
    bytes = 0,
  }
  local started, stop = pcall(process.start, job.command, {
    cwd = job.directory,
    stdin = job.stdin,
    on_stdout = receiver(run, Output.stdout),
    on_stderr = receiver(run, Output.stderr),
    on_exit = function(exit)
      if running == run then
        finish(run, run.output:verdict(exit))
      end
    end,
  })
  if not started then
    view:set_lines(vim.split(tostring(stop), "\n"))
    return finish(run, "clingo did not start")
  end
  run.stop, running = stop, run
  run.timer:start(0, PROGRESS_MS, function()
    vim.schedule(function()
      tick(run, job.time_limit)
    end)
  end)
end

return M
