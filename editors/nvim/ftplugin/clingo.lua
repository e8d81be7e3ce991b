if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = "% %s"
vim.bo.comments = "s:%*,m: ,ex:*%,:%%,:%"
vim.bo.include = [[^\s*#include]]
vim.opt_local.iskeyword:append("'")
vim.opt_local.formatoptions:remove("t")
vim.opt_local.formatoptions:append("croql")

vim.b.undo_ftplugin = "setlocal commentstring< comments< include< iskeyword< formatoptions<"
  .. " | call v:lua.vim.treesitter.stop()"

require("gringo.treesitter").start(vim.api.nvim_get_current_buf())
require("gringo.server").warn_if_missing()
