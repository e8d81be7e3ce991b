--- `:Gringo prove`, `verdict`, `claim` and `compare`.
local View = require("gringo.view")
local message = require("gringo.message")
local server = require("gringo.server")
local tree = require("gringo.tree")
local trust = require("gringo.trust")

local M = {}

---@type (fun(): boolean)?
local withdraw

---@return boolean was_checking
function M.cancel()
  return withdraw ~= nil and withdraw()
end

---@param source integer
function M.check(source)
  trust.check(source, function(client, is_trusted)
    M.cancel()
    message.info("Checking the claims…")
    local params = { scripts = is_trusted }
    withdraw = server.request(client, source, "gringo/checkClaims", params, function(checked)
      message.info(checked and checked.summary or "The buffer was closed.")
    end)
  end)
end

---@param source integer
---@param position? lsp.Position by default, the cursor
---@param method string
---@param on_result fun(result: any, client: gringo.Client, position: lsp.Position)
local function ask_at(source, position, method, on_result)
  local client = server.require_client(source)
  if client then
    local params = { position = position or server.cursor(client) }
    server.request(client, source, method, params, function(result)
      on_result(result, client, params.position)
    end)
  end
end

---@param source integer
---@param position? lsp.Position
function M.verdict(source, position)
  ask_at(source, position, "gringo/verdict", function(verdict, client, at)
    if verdict then
      tree.show_verdict(source, client, verdict, at)
    else
      message.info("There is no checked claim here. :Gringo prove checks them all.")
    end
  end)
end

--- Writes the formula of a constraint or a predicate as a claim.
---@param source integer
---@param position? lsp.Position
function M.write(source, position)
  ask_at(source, position, "gringo/claimThis", function(edit, client)
    if edit then
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
    else
      message.info("There is no exact formula under the cursor.")
    end
  end)
end

---@param source integer
---@param other string `saved`, `head` or a file
function M.compare(source, other)
  local is_version = other == "saved" or other:lower() == "head"
  local file = { uri = vim.uri_from_fname(vim.fs.abspath(vim.fs.normalize(other))) }
  tree.ask(source, "gringo/compare", { other = is_version and other:lower() or file })
end

--- Asks whether the rules in the range may replace their saved version in any program.
---@param source integer
---@param range lsp.Range
function M.compare_selection(source, range)
  tree.ask(source, "gringo/compare", { other = "saved", range = range })
end

--- Opens it in a buffer that is not saved, as an instance of the encoding. The buffer needs a
--- name, for the server to see it.
---@param source integer
---@param text string
function M.open_counterexample(source, text)
  local stem = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(source), ":r") .. "-counterexample"
  local name, number = stem .. ".lp", 1
  while vim.fn.bufexists(name) == 1 or vim.uv.fs_stat(name) do
    number = number + 1
    name = ("%s-%d.lp"):format(stem, number)
  end
  local buf = vim.fn.bufadd(name)
  local client = server.client(source)
  if client then
    local params = { instance = vim.uri_from_bufnr(buf) }
    server.request(client, source, "gringo/tryInstance", params, function() end)
  end
  View.leave({ source })
  vim.api.nvim_open_win(buf, true, { split = "below" })
  vim.bo[buf].buflisted = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, vim.split(text, "\r?\n", { trimempty = true }))
end

return M
