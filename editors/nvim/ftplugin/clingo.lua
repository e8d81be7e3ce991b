if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = "% %s"
vim.bo.comments = "s:%*,m: ,ex:*%,:%@,:%%,:%"
vim.bo.include = [[^\s*#include]]
vim.opt_local.iskeyword:append("'")
vim.opt_local.formatoptions:remove("t")
vim.opt_local.formatoptions:append("croql")

vim.b.undo_ftplugin = "setlocal commentstring< comments< include< iskeyword< formatoptions<"
  .. " | call v:lua.vim.treesitter.stop()"

local key, solve = require("gringo.options").get().solve_key, "<Plug>(gringo-solve)"
local is_refused = vim.g.no_plugin_maps or vim.fn.hasmapto(solve, "n") == 1
if key and not is_refused and vim.fn.maparg(key, "n") == "" then
  vim.keymap.set("n", key, solve, { buffer = true, desc = "Solve the program" })
  vim.b.undo_ftplugin = vim.b.undo_ftplugin
    .. (" | silent! execute 'nunmap <buffer>' %s"):format(vim.fn.string((key:gsub(" ", "<Space>"))))
end

require("gringo.treesitter").start(vim.api.nvim_get_current_buf())
require("gringo.start").mend_missing(vim.api.nvim_get_current_buf())
