--- The root of the checkout that holds the plugin, the grammar and the server's source.
local this_file = assert(debug.getinfo(1, "S")).source:sub(2)

return vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ":p:h:h:h:h:h")
