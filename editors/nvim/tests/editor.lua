--- A real Neovim with a fresh home, in which the repository is installed as a package.
local expect = require("expect")
local machine = require("machine")

local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))

---@class Editor
---@field home string
---@field folder string where it starts and the program's files are
---@field channel integer
local Editor = {}
Editor.__index = Editor

--- A copy of what the plugin reads, so that it finds no server that was built in the checkout.
Editor.REPOSITORY = vim.fn.tempname()
for _, folder in ipairs({ "plugin", "editors/nvim", "tree-sitter-gringo" }) do
  local from = vim.fn.fnamemodify(this_file, ":h:h:h:h") .. "/" .. folder
  local to = Editor.REPOSITORY .. "/" .. folder
  vim.fn.mkdir(vim.fs.dirname(to), "p")
  local copied = vim.system({ "cp", "-R", from, to }):wait()
  assert(copied.code == 0, copied.stderr)
end

--- Shared, so that the parser is compiled once.
local CACHE = vim.fn.tempname()

--- Takes the place of a picker plugin, and leaves the question open for `Editor:choose`.
local PICKER = [[
vim.ui.select = function(items, options, on_choice)
  local labels = vim.tbl_map(options.format_item or tostring, items)
  _G.question = { prompt = options.prompt, items = items, labels = labels, answer = on_choice }
end
vim.ui.input = function(options, on_confirm)
  _G.question = { prompt = options.prompt, labels = {}, answer = on_confirm }
end
]]

---@type Editor[]
local started = {}

---@class EditorSetup
---@field files? table<string, string>
---@field open? string by default `main.lp`
---@field folder? string the name of the program's folder
---@field options? table `vim.g.gringo`
---@field init? string more of init.lua
---@field env? table<string, string>
---@field package? "start"|"opt"
---@field args? string[]
---@field server_in? string the folder of gringo-ls in the home; by default `bin`, on PATH
---@field home? string of an earlier editor

local function write(path, text)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  local file = assert(io.open(path, "wb"))
  file:write(text)
  file:close()
end

local function link(target, path)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  assert(vim.uv.fs_lstat(path) or vim.uv.fs_symlink(target, path))
end

--- Starts Neovim, without waiting for the server.
---@param setup EditorSetup
---@return Editor
function Editor.launch(setup)
  local home = setup.home or vim.fn.tempname()
  vim.fn.mkdir(home, "p")
  home = assert(vim.uv.fs_realpath(home))
  local self = setmetatable({ home = home }, Editor)
  self.folder = home .. "/" .. (setup.folder or "project")
  vim.fn.mkdir(self.folder, "p")
  for name, text in pairs(setup.files or {}) do
    self:write(name, text)
  end
  local package = ("%s/data/nvim/site/pack/test/%s"):format(home, setup.package or "start")
  link(Editor.REPOSITORY, package .. "/gringo-ls")
  link(vim.env.GRINGO_LS, ("%s/%s/gringo-ls"):format(home, setup.server_in or "bin"))
  local options = "vim.g.gringo = " .. vim.inspect(setup.options)
  write(home .. "/config/nvim/init.lua", table.concat({ options, PICKER, setup.init }, "\n"))

  local command = { vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE" }
  vim.list_extend(command, { "--cmd", "set columns=200 lines=50", unpack(setup.args or {}) })
  vim.list_extend(command, { "--", setup.open or "main.lp" })
  self.channel = vim.fn.jobstart(command, {
    rpc = true,
    cwd = self.folder,
    env = vim.tbl_extend("force", {
      PATH = table.concat({ home .. "/bin", machine.TOOLS, machine.SOLVERS }, ":"),
      HOME = home,
      APPDATA = home,
      CLINGOPATH = "",
      CONDA_PREFIX = "",
      PYTHONUSERBASE = "",
      VIRTUAL_ENV = "",
      XDG_CACHE_HOME = CACHE,
      XDG_CONFIG_HOME = home .. "/config",
      XDG_DATA_HOME = home .. "/data",
      XDG_STATE_HOME = home .. "/state",
    }, setup.env or {}),
  })
  table.insert(started, self)
  expect.equal(self:watch("vim.v.vim_did_enter"), 1)
  return self
end

--- Starts Neovim and waits for the first analysis.
---@param setup EditorSetup|string a string is the text of `main.lp`
---@return Editor
function Editor.start(setup)
  if type(setup) == "string" then
    setup = { files = { ["main.lp"] = setup } }
  end
  local self = Editor.launch(setup)
  expect.equal(self:watch("vim.b.gringo_tightness ~= nil"), true)
  return self
end

function Editor:write(name, text)
  write(self.folder .. "/" .. name, text)
end

function Editor:has_file(name)
  return vim.uv.fs_stat(self.folder .. "/" .. name) ~= nil
end

function Editor:lua(code, ...)
  local result = vim.rpcrequest(self.channel, "nvim_exec_lua", code, { ... })
  if result ~= vim.NIL then
    return result
  end
end

function Editor:get(expression, ...)
  return self:lua("return " .. expression, ...)
end

--- An expression as a function for `expect` to poll.
function Editor:watch(expression, ...)
  local args = { ... }
  return function()
    return self:get(expression, unpack(args))
  end
end

--- Types the keys, and returns when Neovim has read them.
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
  expect.equal(self:watch("vim.fn.getchar(1)"), 0)
end

function Editor:command(line)
  self:type(":" .. line:gsub("<", "<LT>") .. "<CR>")
end

--- Puts the cursor on the first occurrence of `text`.
function Editor:go_to(text)
  self:lua("vim.fn.cursor(1, 1); assert(vim.fn.search([[\\V\\C]] .. ..., 'c') > 0)", text)
end

function Editor:choose(label)
  expect.contains(self:question(), label)
  self:lua(
    [[local label, asked = ..., _G.question
    _G.question = nil
    for index, text in ipairs(asked.labels) do
      if text:find(label, 1, true) then return asked.answer(asked.items[index], index) end
    end]],
    label
  )
end

function Editor:answer(prompt, text)
  expect.contains(self:question(), prompt)
  self:lua("local asked = _G.question; _G.question = nil; asked.answer(...)", text)
end

--- Types keys on `text`, once the view has it and the cursor.
function Editor:press(name, text, keys)
  expect.contains(self:view(name), text)
  expect.equal(self:watch("vim.fn.win_gotoid(vim.fn.bufwinid(...))", "gringo://" .. name), 1)
  self:go_to(text)
  self:type(keys)
end

--- Solves, and waits for the end.
function Editor:solve(args)
  self:command("Gringo trust")
  expect.contains(self:messages(), "is trusted")
  self:command("Gringo solve " .. (args or ""))
  expect.contains(self:title("answers"), ": ")
  expect.lacks(self:title("answers"), "Solving")
end

-- What the user sees, each as a function for `expect` to poll.

function Editor:question()
  return self:watch("question and question.prompt .. '\\n' .. table.concat(question.labels, '\\n')")
end

function Editor:messages()
  return self:watch("vim.fn.execute('messages')")
end

--- The file name, line and column of the cursor.
function Editor:place()
  return self:watch("{ vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.col('.') }")
end

---@param name "spec"|"graph"|"answers"|"reasons"
function Editor:view(name)
  return self:watch("table.concat(vim.fn.getbufline(..., 1, '$'), '\\n')", "gringo://" .. name)
end

---@param name "spec"|"graph"|"answers"|"reasons"
function Editor:title(name)
  return self:watch("vim.fn.getbufvar(..., 'gringo_title')", "gringo://" .. name)
end

function Editor:diagnostics()
  return self:watch([[vim.iter(vim.diagnostic.get(0)):map(function(found)
    return ("%d %s: %s"):format(found.lnum + 1, found.code, found.message)
  end):join("\n")]])
end

function Editor:screen()
  return function()
    return self:lua([[
      vim.cmd.redraw()
      local rows = {}
      for row = 1, vim.o.lines do
        local cells = {}
        for column = 1, vim.o.columns do
          cells[column] = vim.fn.screenstring(row, column)
        end
        rows[row] = table.concat(cells):gsub("%s+$", "")
      end
      return table.concat(rows, "\n")]])
  end
end

--- Hovers over `text`, and moves the cursor into the hover.
function Editor:hover(text)
  self:go_to(text)
  self:type("K")
  local is_open = "vim.api.nvim_win_is_valid(vim.b.lsp_floating_preview or -1)"
  expect.equal(self:watch(is_open), true)
  self:lua("vim.api.nvim_set_current_win(vim.b.lsp_floating_preview)")
end

function Editor:text()
  return self:watch("table.concat(vim.fn.getline(1, '$'), '\\n')")
end

--- For the first occurrence of each text in this buffer, a number that stands for its colours.
---
--- Without a UI, Neovim reads the screen beneath a floating window, such as a lens that is or is
--- not drawn by then. So the buffer gets a tab of its own, and all texts come from one redraw.
function Editor:looks_of(texts)
  return self:lua(
    [[local texts, buf = ..., vim.api.nvim_get_current_buf()
    vim.cmd("noautocmd tab sbuffer " .. buf)
    vim.cmd("redraw!")
    local looks = vim.tbl_map(function(text)
      vim.fn.cursor(1, 1)
      assert(vim.fn.search("\\V\\C" .. text, "c") > 0, text)
      local cell = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("."))
      return vim.fn.screenattr(cell.row, cell.col)
    end, texts)
    vim.cmd("noautocmd tabclose")
    return looks]],
    texts
  )
end

function Editor:quit()
  if vim.fn.jobwait({ self.channel }, 0)[1] == -1 then
    vim.rpcnotify(self.channel, "nvim_command", "qall!")
    if vim.fn.jobwait({ self.channel }, 60 * 1000)[1] == -1 then
      vim.fn.jobstop(self.channel)
    end
  end
  started = vim.tbl_filter(function(editor)
    return editor ~= self
  end, started)
end

function Editor.quit_all()
  for _, editor in ipairs(started) do
    editor:quit()
  end
end

--- An error in a callback fails no request; it only leaves a message.
function Editor.expect_no_errors()
  for _, editor in ipairs(started) do
    expect.lacks(editor:messages()(), "stack traceback")
  end
end

function Editor.describe_all()
  return vim
    .iter(started)
    :map(function(editor)
      local _, description = pcall(function()
        return editor:screen()():gsub("\n~[~ │]*%f[\n]", "") .. editor:messages()()
      end)
      return description
    end)
    :join("\n")
end

return Editor
