--- What the plugin remembers about folders, under `stdpath("state")`.
local message = require("gringo.message")

local M = {}

--- One file per folder, so that several Neovims never overwrite each other's entries.
---@param kind string
---@param folder string
---@return string
local function record_of(kind, folder)
  local hash = vim.fn.sha256(vim.uv.fs_realpath(folder) or folder)
  return ("%s/gringo/%s/%s"):format(vim.fn.stdpath("state"), kind, hash)
end

---@param kind string
---@param folder string
---@return string?
function M.read(kind, folder)
  local record = record_of(kind, folder)
  return vim.fn.filereadable(record) == 1 and table.concat(vim.fn.readfile(record), "\n") or nil
end

---@param kind string
---@param folder string
---@param text string
function M.write(kind, folder, text)
  local record = record_of(kind, folder)
  local written, problem = pcall(function()
    vim.fn.mkdir(vim.fs.dirname(record), "p")
    vim.fn.writefile({ text }, record)
  end)
  if not written then
    message.warn("The choice could not be stored: " .. tostring(problem))
  end
end

---@param kind string
---@param folder string
---@return boolean existed
function M.forget(kind, folder)
  return vim.uv.fs_unlink(record_of(kind, folder)) == true
end

return M
