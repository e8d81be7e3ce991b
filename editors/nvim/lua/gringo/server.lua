--- Finds gringo-ls and talks to it.
local message = require("gringo.message")
local options = require("gringo.options")
local protocol = require("gringo.protocol")
local repository = require("gringo.repository")

local M = {}

M.NAME = "gringo_ls"
M.INSTALL_HINT = ("Install it with `pip install %s`,"):format(repository)
  .. " or set vim.g.gringo.server to its path."

local START_TIMEOUT_MS = 10 * 1000

--- The answer to a request about a large program that an edit has overtaken. An analysis follows.
local CONTENT_MODIFIED = vim.lsp.protocol.ErrorCodes.ContentModified

--- The plugin's configuration, with the user's `vim.lsp.config` on top.
---@return vim.lsp.Config
function M.config()
  ---@diagnostic disable-next-line: undefined-field
  return vim.lsp.config[M.NAME]
end

--- What Neovim will run; `nil` if that is a function.
---@return string[]?
function M.command()
  local command = M.config().cmd
  return type(command) == "table" and command or nil
end

--- Why the server cannot start, if its executable is missing.
---@return string?
function M.missing()
  local command = M.command()
  if command and vim.fn.executable(command[1]) == 0 then
    return ("The language server `%s` was not found. %s"):format(command[1], M.INSTALL_HINT)
  end
  return nil
end

---@param buf integer
---@return string?
function M.root(buf)
  return vim.fs.root(buf, M.config().root_markers or {})
end

---@param buf integer
---@return gringo.Client?
function M.client(buf)
  return vim.lsp.get_clients({ name = M.NAME, bufnr = buf })[1] --[[@as gringo.Client?]]
end

--- The client for a command of the user, who is told if there is none.
---@param buf integer
---@return gringo.Client?
function M.require_client(buf)
  if M.client(buf) then
    return M.client(buf)
  elseif vim.bo[buf].filetype ~= "clingo" then
    message.error("This buffer is not a clingo program.")
    return nil
  elseif vim.api.nvim_buf_get_name(buf) == "" then
    message.error("The buffer needs a name first. Give it one with :write NAME.lp and :edit.")
    return nil
  end
  local missing = M.missing()
  if not missing and options.get().server then
    -- As in `nvim queens.lp "+Gringo spec"`, the server may still be starting.
    vim.wait(START_TIMEOUT_MS, function()
      return M.client(buf) ~= nil
    end, 20)
  end
  local client = M.client(buf)
  if not client then
    message.error(missing or "The language server is not running here. See :checkhealth gringo.")
  end
  return client
end

--- Changes with the text and, unlike `b:changedtick`, not when the buffer is written.
---@param buf integer
---@return integer?
function M.version(buf)
  return vim.lsp.util.buf_versions[buf]
end

--- Compares decoded names, since one file has several URIs that differ in their escapes.
---@param buf integer
---@param uri string
---@return boolean
function M.is_document(buf, uri)
  return vim.uri_to_fname(vim.uri_from_bufnr(buf)) == vim.uri_to_fname(uri)
end

--- The cursor of the current window, as the server counts.
---@param client gringo.Client
---@return lsp.Position
function M.cursor(client)
  return vim.lsp.util.make_position_params(0, client.offset_encoding).position
end

--- Asks about the document in `buf`.
---@param client gringo.Client
---@param buf integer
---@param method string
---@param params table all but `textDocument`
---@param on_result fun(result: any)
---@param on_failure? fun(problem: string) by default, the user is told
---@return fun(): boolean withdraw cancels it, so that no handler is called; true if it was awaited
function M.request(client, buf, method, params, on_result, on_failure)
  params.textDocument = vim.lsp.util.make_text_document_params(buf)
  local id ---@type integer?
  local is_awaited = true
  -- Neovim calls no handler for the requests of a server that has ended.
  local watch ---@type integer

  ---@return boolean was_awaited
  local function settle()
    local was_awaited = is_awaited
    is_awaited = false
    pcall(vim.api.nvim_del_autocmd, watch)
    return was_awaited
  end

  local fail = on_failure or message.error
  watch = vim.api.nvim_create_autocmd("LspDetach", {
    callback = vim.schedule_wrap(function()
      if client:is_stopped() and settle() then
        fail("The language server has stopped.")
      end
    end),
  })

  local function send()
    id = select(2, client:request(method, params, function(err, result)
      if err and err.code == CONTENT_MODIFIED and is_awaited then
        send()
      elseif not settle() then
        return
      elseif err then
        fail(err.message)
      else
        on_result(result)
      end
    end, buf))
  end
  send()
  return function()
    local was_awaited = settle()
    if was_awaited and id then
      client:cancel_request(id)
    end
    return was_awaited
  end
end

--- Makes a function that asks for something shown live. Calls made while an answer is awaited
--- become one more request, so that typing in a large program does not pile up work. An answer
--- about an older text is dropped, because the analysis of the newer one brings another call.
---@param method string
---@param on_result fun(buf: integer, result: any, client: gringo.Client)
---@param more? fun(client: gringo.Client): table the parameters besides `textDocument`
---@return fun(buf: integer)
function M.refresher(method, on_result, more)
  ---@type table<integer, { client: gringo.Client, outdated: boolean }>
  local awaited = {}

  ---@param buf integer
  local function refresh(buf)
    local client = M.client(buf)
    if not client then
      return
    elseif awaited[buf] and awaited[buf].client == client then
      awaited[buf].outdated = true
      return
    end
    local request = { client = client, outdated = false }
    local params = more and more(client) or {}
    params.textDocument = vim.lsp.util.make_text_document_params(buf)
    awaited[buf] = request
    client:request(method, params, function(err, result, context)
      awaited[buf] = nil
      if request.outdated then
        refresh(buf)
      elseif err and err.code ~= CONTENT_MODIFIED then
        vim.lsp.log.error(method, err)
      elseif not err and vim.api.nvim_buf_is_loaded(buf) and context.version == M.version(buf) then
        on_result(buf, result, client)
      end
    end, buf)
  end

  return refresh
end

--- Turns `gringo/didAnalyze` into `b:gringo_tightness` and the event `User GringoAnalyzed`.
---@param params { uri: string, tightness: gringo.Tightness }
---@param context lsp.HandlerContext
function M.on_analysis(_, params, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  for buf in pairs(client and client.attached_buffers or {}) do
    if M.is_document(buf, params.uri) then
      vim.b[buf].gringo_tightness = protocol.in_words(params.tightness)
      vim.api.nvim_exec_autocmds("User", {
        pattern = "GringoAnalyzed",
        data = { buf = buf },
        modeline = false,
      })
    end
  end
end

return M
