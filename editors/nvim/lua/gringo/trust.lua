--- The folders whose programs the user allows to run, since `#script` executes code.
---
--- Not `vim.secure.read()`: its prompt builds an Ex command from the unescaped path.
local message = require("gringo.message")
local server = require("gringo.server")
local state = require("gringo.state")

local M = {}

local KIND = "trusted"

---@param folder string
---@return string
local function shown(folder)
  return vim.fn.strtrans(vim.fn.fnamemodify(folder, ":~"))
end

--- Finds the folder in which the program of a buffer runs.
---@param source integer
---@param proceed fun(folder: string, client: gringo.Client, has_scripts: boolean)
local function with_folder(source, proceed)
  local client = server.require_client(source)
  if not client then
    return
  end
  server.request(client, source, "gringo/program", {}, function(program)
    if program then
      proceed(program.directory or vim.fn.getcwd(), client, program.scripts ~= false)
    else
      message.error("The language server does not know this buffer.")
    end
  end)
end

--- Tells whether the user trusts the program's folder, without asking.
---@param source integer
---@param proceed fun(client: gringo.Client, is_trusted: boolean)
function M.check(source, proceed)
  with_folder(source, function(folder, client)
    proceed(client, state.read(KIND, folder) ~= nil)
  end)
end

--- Calls `proceed` if the program has no script or its folder is trusted, and else asks the user.
---@param source integer
---@param verb string such as "solve"
---@param proceed fun(client: gringo.Client, is_trusted: boolean)
function M.require(source, verb, proceed)
  with_folder(source, function(folder, client, has_scripts)
    local is_trusted = state.read(KIND, folder) ~= nil
    if is_trusted or not has_scripts then
      return proceed(client, is_trusted)
    end
    local allow = "Trust this folder and " .. verb
    local prompt = ("A program can run any code through #script. Trust %s?"):format(shown(folder))
    -- Pickers preselect the first choice.
    vim.ui.select({ "Do not " .. verb, allow }, { prompt = prompt }, function(choice)
      if choice == allow then
        state.write(KIND, folder, folder)
        proceed(client, true)
      else
        message.info("Nothing ran, because the folder is not trusted.")
      end
    end)
  end)
end

---@param source integer
function M.grant(source)
  with_folder(source, function(folder)
    state.write(KIND, folder, folder)
    message.info(shown(folder) .. " is trusted.")
  end)
end

---@param source integer
function M.revoke(source)
  with_folder(source, function(folder)
    local change = state.forget(KIND, folder) and "is no longer trusted" or "was not trusted"
    message.info(("%s %s."):format(shown(folder), change))
  end)
end

return M
