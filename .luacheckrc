std = "luajit"
globals = { "vim" }
max_line_length = 100
include_files = { "plugin", "editors/nvim/**/*.lua", ".luacheckrc" }
files["editors/nvim/types/neovim.lua"] = { unused_args = false }
