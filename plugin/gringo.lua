-- Plugin managers put the root of a repository on 'runtimepath'; the plugin is in editors/nvim.
local repository = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local plugin = repository .. "/editors/nvim"

if not vim.g.loaded_gringo then
  vim.o.runtimepath = vim.fn.escape(plugin, ",") .. "," .. vim.o.runtimepath
  dofile(plugin .. "/plugin/gringo.lua")
end
