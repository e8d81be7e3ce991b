--- Starts tree-sitter highlighting. Until it runs, and if it cannot, syntax/clingo.vim applies.
local options = require("gringo.options")
local parser = require("gringo.parser")
local repository = require("gringo.repository")

local M = {}

local LANGUAGE = "gringo"
local QUERIES = { "highlights", "injections", "folds", "indents" }

--- A syntax tree takes about a hundred times the size of its text.
local LARGEST_BUFFER_BYTES = 1024 * 1024

---@type "unloaded"|"building"|"loaded"|"failed"
M.state = "unloaded"

--- Why the state is `failed`.
---@type string?
M.problem = nil

--- Takes the grammar's own queries, followed by any that the user has on 'runtimepath'.
local function set_queries()
  for _, name in ipairs(QUERIES) do
    local lines = vim.fn.readfile(("%s/tree-sitter-gringo/queries/%s.scm"):format(repository, name))
    for _, path in ipairs(vim.treesitter.query.get_files(LANGUAGE, name)) do
      vim.list_extend(lines, vim.fn.readfile(path))
    end
    vim.treesitter.query.set(LANGUAGE, name, table.concat(lines, "\n"))
  end
end

---@param library string
local function register(library)
  assert(vim.treesitter.language.add(LANGUAGE, { path = library }))
  set_queries()
  -- A mistake in a query is reported here, once, and not for each buffer.
  vim.treesitter.query.get(LANGUAGE, "highlights")
  vim.treesitter.language.register(LANGUAGE, "clingo")
end

---@param buf integer
local function highlight(buf)
  local size = vim.api.nvim_buf_get_offset(buf, vim.api.nvim_buf_line_count(buf))
  if size <= LARGEST_BUFFER_BYTES then
    vim.treesitter.start(buf, LANGUAGE)
  end
end

---@param library? string
---@param problem? string
local function on_built(library, problem)
  if not library then
    M.state, M.problem = "failed", problem
    return
  end
  local loaded, failure = pcall(register, library)
  if not loaded then
    M.state, M.problem = "failed", tostring(failure)
    return
  end
  M.state = "loaded"
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and vim.bo[buf].filetype == "clingo" then
      highlight(buf)
    end
  end
end

--- Loads the parser, once, and then highlights the buffers that are open by then.
function M.load()
  if M.state == "unloaded" then
    M.state = "building"
    parser.build(on_built)
  end
end

---@param buf integer
function M.start(buf)
  if not options.get().treesitter then
    return
  elseif M.state == "loaded" then
    highlight(buf)
  else
    M.load()
  end
end

return M
