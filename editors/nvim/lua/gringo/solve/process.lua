--- Runs a command without a shell, delivers its output in whole lines, and stops it for certain.
local M = {}

local GRACE_MS = 1000

--- A wrapper such as `uv run` has clingo as its child, so signals go to a process group.
local HAS_GROUPS = vim.fn.has("win32") == 0

---@class gringo.ProcessOptions
---@field cwd string
---@field stdin? string[]
---@field on_stdout fun(lines: string[])
---@field on_stderr fun(lines: string[])
---@field on_exit fun(result: vim.SystemCompleted)

--- Makes a handler for a stream, whose chunks may end in the middle of a line.
---@param on_lines fun(lines: string[])
---@return fun(err: string?, chunk: string?)
local function line_reader(on_lines)
  local deliver = vim.schedule_wrap(on_lines)
  local pending = {}
  return function(_, chunk)
    table.insert(pending, chunk or "")
    if chunk and not chunk:find("\n", 1, true) then
      return
    end
    local lines = vim.split(table.concat(pending):gsub("\r\n", "\n"), "\n", { plain = true })
    pending = { table.remove(lines) }
    if not chunk and pending[1] ~= "" then
      lines = pending
    end
    deliver(lines)
  end
end

--- Throws if the command cannot start. The handlers run on the main loop.
---@param command string[]
---@param options gringo.ProcessOptions
---@return fun() stop
function M.start(command, options)
  local exited = false
  local process ---@type vim.SystemObj

  ---@param signal string
  local function send(signal)
    if not exited then
      vim.uv.kill(HAS_GROUPS and -process.pid or process.pid, signal)
    end
  end

  local on_leave ---@type integer
  process = vim.system(command, {
    cwd = options.cwd,
    stdin = options.stdin,
    stdout = line_reader(options.on_stdout),
    stderr = line_reader(options.on_stderr),
    detach = HAS_GROUPS,
  }, function(result)
    exited = true
    vim.schedule(function()
      vim.api.nvim_del_autocmd(on_leave)
      options.on_exit(result)
    end)
  end)
  on_leave = vim.api.nvim_create_autocmd("VimLeavePre", {
    callback = function()
      send("sigkill")
    end,
  })

  return function()
    send("sigterm")
    vim.defer_fn(function()
      send("sigkill")
    end, GRACE_MS)
  end
end

return M
