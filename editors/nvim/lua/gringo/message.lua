--- Notifications that say which plugin they come from.
local M = {}

---@param level integer
---@return fun(text: string)
local function notifier(level)
  return function(text)
    vim.notify("gringo: " .. text, level)
  end
end

M.info = notifier(vim.log.levels.INFO)
M.warn = notifier(vim.log.levels.WARN)
M.error = notifier(vim.log.levels.ERROR)

--- Warns once per text, and after the current event, which may be the loading of a file.
---@param text string
function M.warn_once(text)
  vim.schedule(function()
    vim.notify_once("gringo: " .. text, vim.log.levels.WARN)
  end)
end

return M
