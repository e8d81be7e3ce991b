--- Starts the server where Neovim would not: from a project's environment, and for `.asp` files.
local executable = require("gringo.executable")
local message = require("gringo.message")
local options = require("gringo.options")
local server = require("gringo.server")
local state = require("gringo.state")

local M = {}

local KIND = "servers"
local START = "Start it, now and in future"

--- What Neovim takes an `.asp` file for, unless the user or a plugin says otherwise.
local GUESSES = { "", "conf", "aspvbs", "aspperl" }
local SAMPLE_BYTES = 16 * 1024

---@type table<string, true>
local asked = {}

---@param path string
local function adopt(path)
  vim.lsp.config(server.NAME, { cmd = { path, "--stdio" } })
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) then
      M.detect(buf)
      if vim.bo[buf].filetype == "clingo" then
        vim.api.nvim_exec_autocmds("FileType", { group = "nvim.lsp.enable", buffer = buf })
      end
    end
  end
end

--- A cloned project can hold any program under this name, so the user is asked.
---@param buf integer
---@return boolean found
local function offer_project_server(buf)
  local file = vim.api.nvim_buf_get_name(buf)
  local path = options.get().server == true and executable.in_project(file)
  if not path or asked[path] then
    return path and true or false
  end
  asked[path] = true
  local folder = vim.fs.dirname(path)
  if state.read(KIND, folder) then
    adopt(path)
    return true
  end
  local prompt = ("The project has its own %s."):format(vim.fn.strtrans(path))
  vim.schedule(function()
    vim.ui.select({ "Do not start it", START }, { prompt = prompt }, function(choice)
      if choice == START then
        state.write(KIND, folder, folder)
        adopt(path)
      end
    end)
  end)
  return true
end

--- Neovim itself notes a missing server only in its log.
---@param buf integer a program
function M.mend_missing(buf)
  local problem = options.get().server and server.missing()
  if problem and not offer_project_server(buf) then
    message.warn_once(problem)
  end
end

---@param buf integer
---@return boolean
local function is_undecided(buf)
  return vim.api.nvim_buf_is_loaded(buf)
    and vim.api.nvim_buf_get_name(buf):lower():find("%.asp$") ~= nil
    and vim.list_contains(GUESSES, vim.bo[buf].filetype)
    and not vim.g.filetype_asp
end

---@param buf integer
---@return string
local function sample(buf)
  local last = vim.api.nvim_buf_call(buf, function()
    return vim.fn.byte2line(SAMPLE_BYTES)
  end)
  local text = table.concat(vim.api.nvim_buf_get_lines(buf, 0, last, false), "\n")
  return (text:sub(1, SAMPLE_BYTES):gsub("[\128-\255]", "?"))
end

--- Gives an `.asp` file the filetype `clingo` if the server takes it for a logic program.
---@param buf integer
function M.detect(buf)
  if not (is_undecided(buf) and options.get().server) then
    return
  elseif server.missing() then
    offer_project_server(buf)
    return
  end
  local config = vim.deepcopy(server.config()) --[[@as vim.lsp.ClientConfig]]
  config.root_dir = type(config.root_dir) == "string" and config.root_dir or server.root(buf)
  local id = vim.lsp.start(config, { bufnr = buf, attach = false })
  local function ask()
    local client = id and vim.lsp.get_client_by_id(id)
    if not client or not is_undecided(buf) then
      return
    elseif not client.initialized then
      vim.defer_fn(ask, 10)
      return
    end
    client:request("gringo/isProgram", { text = sample(buf) }, function(_, is_program)
      if is_program and is_undecided(buf) then
        vim.bo[buf].filetype = "clingo"
      end
    end, buf)
  end
  ask()
end

return M
