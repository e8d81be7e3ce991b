---@meta
--- What the plugin uses of Neovim 0.11 and its runtime leaves without types.

---@class uv
---@field fs_realpath fun(path: string): string?
---@field fs_rename fun(from: string, to: string): boolean?
---@field fs_stat fun(path: string): table?
---@field fs_unlink fun(path: string): boolean?
---@field os_getpid fun(): integer

---@param source table
---@return Iter
function vim.iter(source) end
