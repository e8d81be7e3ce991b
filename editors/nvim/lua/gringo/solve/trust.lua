--- The folders whose programs the user allows to run, since `#script` executes code.
---
--- Not `vim.secure.read()`: its prompt builds an Ex command from the unescaped path.
local message = require("gringo.message")

local M = {}

local ALLOW = "Trust this folder and solve"

--- One file per folder, so that several Neovims never overwrite each other's entries.
---@param folder string
---@return string
local function record_of(folder)
  local hash = vim.fn.sha256(vim.uv.fs_realpath(folder) or folder)
  return ("%s/gringo/trusted/%s"):format(vim.fn.stdpath("state"), hash)
end

---@param folder string
local function remember(folder)
  local record = record_of(folder)
  local written, problem = pcall(function()
    vim.fn.mkdir(vim.fs.dirname(record), "p")
    vim.fn.writefile({ folder }, record)
  end)
  if not written then
    message.warn("The answer could not be stored: " .. tostring(problem))
  end
end

--- Calls `proceed` if the folder is trusted, asking the user if it is not yet.
---@param folder string
---@param proceed fun()
function M.require(folder, proceed)
  if vim.uv.fs_stat(record_of(folder)) then
    return proceed()
  end
  local shown = vim.fn.strtrans(vim.fn.fnamemodify(folder, ":~"))
  local prompt = ("A program can run any code through #script. Trust %s?"):format(shown)
  -- Pickers preselect the first choice.
  vim.ui.select({ "Do not solve", ALLOW }, { prompt = prompt }, function(choice)
    if choice == ALLOW then
      remember(folder)
      proceed()
    else
      message.info("Not solved, because the folder is not trusted.")
    end
  end)
end

---@param folder string
---@return boolean was_trusted
function M.revoke(folder)
  return vim.uv.fs_unlink(record_of(folder)) == true
end

return M
