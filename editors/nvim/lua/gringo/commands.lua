--- `:Gringo`: its subcommands and the suggestions for their arguments.
local View = require("gringo.view")
local message = require("gringo.message")
local options = require("gringo.options")
local settings = require("gringo.settings")

local M = {}

---@class gringo.Subcommand
---@field words? string[] the arguments that it accepts; `nil` for any, with files suggested
---@field hints? string[] what is suggested before the files
---@field most? integer how many of the words it takes, if more than one
---@field run fun(args: string[])

---@param name "level"|"notation"
---@param values string[]
---@return gringo.Subcommand
local function setting(name, values)
  return {
    words = values,
    run = function(args)
      if args[1] then
        settings.set(name, args[1])
      end
      message.info(("The %s is %s."):format(name, settings.get(name)))
    end,
  }
end

--- One without arguments, which calls a function of a module on a buffer.
---@param module string
---@param name string
---@param buffer fun(): integer
---@return gringo.Subcommand
local function plain(module, name, buffer)
  return {
    words = {},
    run = function()
      require(module)[name](buffer())
    end,
  }
end

---@type table<string, gringo.Subcommand>
local SUBCOMMANDS = {
  spec = plain("gringo.spec", "open", View.current_source),
  graph = plain("gringo.graph", "open", View.current_source),
  constraints = {
    words = { "cursor", unpack(options.PICKERS) },
    most = 2,
    run = function(args)
      local at_cursor = vim.list_contains(args, "cursor")
      local picker = vim.iter(args):find(function(word)
        return word ~= "cursor"
      end)
      local source = at_cursor and vim.api.nvim_get_current_buf() or View.current_source()
      require("gringo.constraints").browse(source, picker or options.get().picker, at_cursor)
    end,
  },
  copy = {
    words = options.NOTATIONS,
    run = function(args)
      require("gringo.copy").at_cursor(vim.api.nvim_get_current_buf(), args[1])
    end,
  },
  level = setting("level", options.LEVELS),
  notation = setting("notation", options.NOTATIONS),
  lenses = {
    words = { "on", "off" },
    run = function(args)
      local shown = args[1] == "on" or (not args[1] and not settings.get("lenses"))
      settings.set("lenses", shown)
      message.info(shown and "Lenses are on." or "Lenses are off.")
    end,
  },
  solve = {
    run = function(args)
      require("gringo.solve").start(View.current_source(), args)
    end,
  },
  profile = {
    run = function(args)
      local arguments = require("gringo.solve").arguments(args)
      require("gringo.profile").start(View.current_source(), arguments)
    end,
  },
  cancel = {
    words = {},
    run = function()
      local stopped = vim.tbl_filter(function(module)
        return require(module).cancel()
      end, { "gringo.solve.answers", "gringo.claims" })
      if not require("gringo.result").cancel_all() and #stopped == 0 then
        message.info("No solver is running.")
      end
    end,
  },
  instance = {
    hints = { "none", "save" },
    run = function(args)
      local instance, source = require("gringo.instance"), View.current_source()
      if #args == 0 then
        instance.choose(source)
      elseif #args == 1 and args[1] == "save" then
        instance.save(source)
      else
        instance.set(source, args)
      end
    end,
  },
  program = plain("gringo.instance.program", "choose", View.current_source),
  explain = {
    run = function(args)
      local atom = #args > 0 and table.concat(args, " ") or nil
      local source = View.current_source()
      local params = atom and require("gringo.solve.answers").address(source) or {}
      require("gringo.explain").ask(source, vim.tbl_extend("force", params, { atom = atom }))
    end,
  },
  expect = {
    run = function(args)
      local explain = require("gringo.explain")
      if #args == 0 then
        return message.error(":Gringo expect takes literals, such as p(1) not q.")
      end
      explain.ask(View.current_source(), { expect = explain.literals(args) })
    end,
  },
  unwanted = {
    run = function(args)
      local explain = require("gringo.explain")
      if #args == 0 then
        return message.error(":Gringo unwanted takes literals, such as p(1) not q.")
      end
      explain.ask(View.current_source(), { unwanted = explain.literals(args) })
    end,
  },
  cost = {
    words = {},
    run = function()
      local source = View.current_source()
      local params = require("gringo.solve.answers").address(source) or {}
      require("gringo.explain").ask(source, vim.tbl_extend("force", params, { cost = true }))
    end,
  },
  prove = plain("gringo.claims", "check", View.current_source),
  verdict = plain("gringo.claims", "verdict", vim.api.nvim_get_current_buf),
  claim = plain("gringo.claims", "write", vim.api.nvim_get_current_buf),
  compare = {
    hints = { "saved", "head" },
    run = function(args)
      local other = #args > 0 and table.concat(args, " ") or "saved"
      require("gringo.claims").compare(View.current_source(), other)
    end,
  },
  tune = {
    words = { "cursor" },
    run = function(args)
      if args[1] then
        require("gringo.tune").start_at_cursor(vim.api.nvim_get_current_buf())
      else
        require("gringo.tune").start(View.current_source())
      end
    end,
  },
  trust = plain("gringo.trust", "grant", View.current_source),
  distrust = plain("gringo.trust", "revoke", View.current_source),
}

---@return string[]
local function names()
  return vim.fn.sort(vim.tbl_keys(SUBCOMMANDS))
end

---@param subcommand gringo.Subcommand
---@param args string[]
---@return boolean
local function accepts(subcommand, args)
  local words = subcommand.words
  if not words then
    return true
  end
  return #args <= (subcommand.most or 1)
    and vim.iter(args):all(function(word)
      return vim.list_contains(words, word)
    end)
end

---@param words string[] what follows `:Gringo`
function M.run(words)
  local name, args = words[1], vim.list_slice(words, 2)
  local subcommand = SUBCOMMANDS[name]
  if not subcommand then
    message.error((":Gringo takes one of %s."):format(table.concat(names(), ", ")))
  elseif accepts(subcommand, args) then
    subcommand.run(args)
  else
    local choices = table.concat(subcommand.words or {}, ", ")
    message.error((":Gringo %s takes %s."):format(name, choices == "" and "no argument" or choices))
  end
end

---@param lead string the word being typed
---@param line string the command line up to the cursor
---@return string[]
function M.suggest(lead, line)
  local name = line:match("Gri%a*%s+(%S+)%s")
  local words = not name and names() or vim.tbl_get(SUBCOMMANDS, name, "words")
  local matches = vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words or vim.tbl_get(SUBCOMMANDS, name, "hints") or {})
  for _, file in ipairs(words and {} or vim.fn.getcompletion(lead, "file")) do
    table.insert(matches, vim.fn.escape(file, " "))
  end
  return matches
end

return M
