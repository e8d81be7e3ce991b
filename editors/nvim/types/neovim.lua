---@meta
--- What the plugin uses of Neovim 0.11 and its runtime leaves without types.

---@class uv
---@field fs_realpath fun(path: string): string?
---@field fs_rename fun(from: string, to: string): boolean?
---@field fs_stat fun(path: string): table?
---@field fs_unlink fun(path: string): boolean?
---@field hrtime fun(): number
---@field kill fun(pid: integer, signal: string): integer?
---@field new_timer fun(): uv.uv_timer_t?
---@field os_getpid fun(): integer

---@class uv.uv_timer_t
---@field start fun(self: self, after: integer, every: integer, callback: fun())
---@field close fun(self: self)

---@param source table
---@return Iter
function vim.iter(source) end
