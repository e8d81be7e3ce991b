--- Prints what emmylua_ls, whose path is the argument, finds wrong in the plugin's source.
local TIMEOUT_MS = 5 * 60 * 1000

local plugin = vim.fn.fnamemodify(arg[0], ":p:h:h")
local scratch = vim.fn.tempname()

local indexed = false
local id = vim.lsp.start({
  cmd = { arg[1], "--resources-path", scratch, "--log-path", scratch },
  root_dir = plugin,
  handlers = {
    ["$/progress"] = function(_, params)
      indexed = indexed or params.value.kind == "end"
    end,
  },
}, { attach = false })
local client = assert(id and vim.lsp.get_client_by_id(id), "the checker did not start")
vim.wait(TIMEOUT_MS, function()
  return indexed or client:is_stopped()
end)
assert(indexed, "the checker did not read the source")

local files = vim.fn.globpath(plugin, "{ftplugin,lsp,lua,plugin}/**/*.lua", true, true)
local problems = 0
for _, file in ipairs(files) do
  local params = { textDocument = { uri = vim.uri_from_fname(file) } }
  local answer = assert(client:request_sync("textDocument/diagnostic", params, TIMEOUT_MS))
  for _, found in ipairs(assert(answer.result, answer.err).items) do
    problems = problems + 1
    local place = ("%s:%d"):format(vim.fn.fnamemodify(file, ":."), found.range.start.line + 1)
    io.write(("%s: %s [%s]\n"):format(place, found.message, found.code))
  end
end
-- The checker does not always end when its input closes.
client:stop(true)
io.write(("Types: %d problems in %d files\n"):format(problems, #files))
vim.cmd.cquit({ count = (problems > 0 or #files == 0) and 1 or 0 })
