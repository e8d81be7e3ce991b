if vim.g.loaded_gringo then
  return
end
vim.g.loaded_gringo = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("gringo: the plugin needs Neovim 0.11 or later.", vim.log.levels.ERROR)
  return
end

vim.filetype.add({ extension = { lp = "clingo", clingo = "clingo" } })

vim.api.nvim_create_user_command("Gringo", function(command)
  require("gringo.commands").run(command.fargs)
end, {
  nargs = "*",
  desc = "Read, solve and prove the clingo program",
  complete = function(lead, line, column)
    return require("gringo.commands").suggest(lead, line:sub(1, column))
  end,
})

vim.keymap.set("n", "<Plug>(gringo-solve)", "<Cmd>Gringo solve<CR>")

local group = vim.api.nvim_create_augroup("gringo", {})

vim.api.nvim_create_autocmd({ "BufReadPost", "BufWritePost" }, {
  group = group,
  pattern = "*.[aA][sS][pP]",
  -- After Neovim's own detection.
  callback = vim.schedule_wrap(function(event)
    require("gringo.start").detect(event.buf)
  end),
})

vim.api.nvim_create_autocmd("LspAttach", {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "gringo_ls" then
      require("gringo.attach").attached(client --[[@as gringo.Client]], event.buf)
    end
  end,
})

if require("gringo.options").get().server then
  vim.lsp.enable("gringo_ls")
end

-- A plugin manager may load the plugin after the first files. Neovim takes one that starts with `#`
-- for `conf`.
for _, buf in ipairs(vim.api.nvim_list_bufs()) do
  local undetected = vim.api.nvim_buf_is_loaded(buf)
    and vim.list_contains({ "", "conf" }, vim.bo[buf].filetype)
  if undetected and vim.filetype.match({ buf = buf }) == "clingo" then
    vim.bo[buf].filetype = "clingo"
  elseif vim.api.nvim_buf_get_name(buf):lower():find("%.asp$") then
    require("gringo.start").detect(buf)
  end
end
