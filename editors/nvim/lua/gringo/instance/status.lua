--- Keeps `b:gringo_instance` current, and shows it in the status line.
local server = require("gringo.server")

--- Neovim's own status line, with the instance on the right.
local STATUS_LINE = "%<%f %h%w%m%r%=%{get(b:,'gringo_instance','')}  %-14.(%l,%c%V%) %P"

--- Leaves alone a status line that the user or a plugin has set.
---@param buf integer
local function show_in_status_line(buf)
  local default = vim.api.nvim_get_option_info2("statusline", {}).default
  for _, win in ipairs(vim.b[buf].gringo_instance and vim.fn.win_findbuf(buf) or {}) do
    if vim.api.nvim_get_option_value("statusline", { win = win }) == default then
      vim.api.nvim_set_option_value("statusline", STATUS_LINE, { win = win, scope = "local" })
    end
  end
  vim.cmd.redrawstatus({ bang = true })
end

local refresh = server.refresher("gringo/instance", function(buf, instance)
  local status = instance and instance.status
  if vim.b[buf].gringo_instance ~= status then
    vim.b[buf].gringo_instance = status
    show_in_status_line(buf)
  end
end)

local group = vim.api.nvim_create_augroup("gringo.instance", {})

vim.api.nvim_create_autocmd("User", {
  group = group,
  pattern = "GringoAnalyzed",
  callback = function(event)
    refresh(event.data.buf)
  end,
})

vim.api.nvim_create_autocmd("BufWinEnter", {
  group = group,
  callback = function(event)
    if vim.b[event.buf].gringo_instance then
      show_in_status_line(event.buf)
    end
  end,
})
