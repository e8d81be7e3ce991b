--- `:Gringo solve`: what has to hold before clingo runs on the current program.
local answers = require("gringo.solve.answers")
local clingo = require("gringo.solve.clingo")
local message = require("gringo.message")
local options = require("gringo.options")
local server = require("gringo.server")
local trust = require("gringo.solve.trust")

local M = {}

local SAVE = "Save and solve"

---@param source integer
---@param proceed fun(program: gringo.Program, folder: string)
local function with_program(source, proceed)
  local client = server.require_client(source)
  if not client then
    return
  end
  server.request(client, source, "gringo/program", {}, function(program)
    if program then
      proceed(program, program.directory or vim.fn.getcwd())
    else
      message.error("The language server does not know this buffer.")
    end
  end)
end

---@param program gringo.Program
---@return integer[]
local function modified_buffers(program)
  local paths = {}
  for _, uri in ipairs(program.uris) do
    paths[vim.uri_to_fname(uri)] = true
  end
  return vim.tbl_filter(function(buf)
    return vim.bo[buf].modified and paths[vim.api.nvim_buf_get_name(buf)] == true
  end, vim.api.nvim_list_bufs())
end

---@param buf integer
---@return string
local function file_name(buf)
  return vim.fn.strtrans(vim.fs.basename(vim.api.nvim_buf_get_name(buf)))
end

--- clingo reads the disk, so it would otherwise solve a program that the user does not see.
---@param buffers integer[]
---@param proceed fun()
local function with_saved(buffers, proceed)
  local function save()
    for _, buf in ipairs(buffers) do
      local _, problem = pcall(vim.api.nvim_buf_call, buf, function()
        vim.cmd("silent update")
      end)
      if vim.bo[buf].modified then
        local reason = problem and tostring(problem):match("E%d+:[^\n]*") or "it is still modified"
        return message.error(("Not solved, as %s was not saved: %s"):format(file_name(buf), reason))
      end
    end
    proceed()
  end

  if #buffers == 0 or vim.o.autowrite or vim.o.autowriteall then
    return save()
  end
  local prompt = "Unsaved changes in " .. table.concat(vim.tbl_map(file_name, buffers), ", ")
  vim.ui.select({ SAVE, "Do not solve" }, { prompt = prompt }, function(choice)
    if choice == SAVE then
      save()
    end
  end)
end

---@param source integer
---@param args string[] for clingo; without any, the option `solve_args`
function M.start(source, args)
  with_program(source, function(program, folder)
    local command, problem = clingo.find()
    if not command then
      return message.error(assert(problem))
    end
    local chosen = options.get()
    vim.list_extend(command, clingo.arguments(program, #args > 0 and args or chosen.solve_args))
    local job = { command = command, directory = folder, time_limit = chosen.time_limit }
    local unsaved = modified_buffers(program)
    if #program.files == 0 then
      job.stdin = vim.api.nvim_buf_get_lines(source, 0, -1, true)
      unsaved = vim.tbl_filter(function(buf)
        return buf ~= source
      end, unsaved)
    end
    trust.require(folder, function()
      with_saved(unsaved, function()
        answers.run(source, job)
      end)
    end)
  end)
end

--- Makes `start` ask again for the folder of this program.
---@param source integer
function M.distrust(source)
  with_program(source, function(_, folder)
    local state = trust.revoke(folder) and "is no longer trusted" or "was not trusted"
    message.info(("%s %s."):format(vim.fn.fnamemodify(folder, ":~"), state))
  end)
end

return M
