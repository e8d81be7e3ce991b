--- The commands that the server names in lenses, code actions, reports and trees.
local message = require("gringo.message")

local M = {}

---@type table<string, fun(source: integer, argument: table)>
local ACTIONS = {
  ["gringo.showSpecification"] = function(source, argument)
    require("gringo.spec").open(source, argument.entry)
  end,
  ["gringo.showGraph"] = function(source, argument)
    require("gringo.graph").open(source, argument.entry)
  end,
  ["gringo.chooseInstance"] = function(source, argument)
    require("gringo.instance").choose(source, function()
      if argument.run then
        require("gringo.solve").again(source)
      end
    end)
  end,
  ["gringo.chooseProgram"] = function(source)
    local is_in_answers = vim.bo.filetype == "gringo-answers"
    require("gringo.instance.program").choose(source, function()
      if is_in_answers then
        require("gringo.solve").again(source)
      end
    end)
  end,
  ["gringo.saveInstance"] = function(source)
    require("gringo.instance").save(source)
  end,
  ["gringo.solveAll"] = function(source)
    require("gringo.solve").again(source, 0)
  end,
  ["gringo.profile"] = function(source)
    require("gringo.profile").start(source, require("gringo.solve").arguments())
  end,
  ["gringo.configureSolver"] = function()
    vim.cmd.help("gringo-options")
  end,
  ["gringo.explain"] = function(source, argument)
    local params = { run = argument.run, expect = argument.expect, full = argument.full }
    require("gringo.explain").ask(source, params)
  end,
  ["gringo.keepAsClaim"] = function(source, argument)
    require("gringo.explain").keep_as_claim(source, argument.unwanted)
  end,
  ["gringo.explainCycle"] = function(source, argument)
    require("gringo.tree").ask(source, "gringo/explainCycle", { position = argument.position })
  end,
  ["gringo.explainCounterexample"] = function(source, argument)
    require("gringo.tree").ask(source, "gringo/explain", { example = argument.example })
  end,
  ["gringo.openCounterexample"] = function(source, argument)
    require("gringo.claims").open_counterexample(source, argument.text)
  end,
  ["gringo.checkClaims"] = function(source)
    require("gringo.claims").check(source)
  end,
  ["gringo.showVerdict"] = function(source, argument)
    require("gringo.claims").verdict(source, argument.position)
  end,
  ["gringo.compareSelection"] = function(source, argument)
    require("gringo.claims").compare_selection(source, argument.range)
  end,
  ["gringo.tune"] = function(source, argument)
    require("gringo.tune").start(source, argument.position)
  end,
  ["gringo.applyRewrites"] = function(source, argument)
    require("gringo.tune").apply(source, argument)
  end,
  ["gringo.claimThis"] = function(source, argument)
    require("gringo.claims").write(source, argument.position)
  end,
}

---@param source integer
---@param command lsp.Command
function M.run(source, command)
  local action = ACTIONS[command.command]
  if action then
    action(source, vim.tbl_get(command, "arguments", 1) or {})
  else
    message.error(("This version of the plugin has no command %s."):format(command.command))
  end
end

--- A row of a view that runs the command.
---@param source integer
---@param command lsp.Command
---@return gringo.Row
function M.row(source, command)
  return {
    { "» " .. command.title, "GringoAction" },
    enter = function()
      M.run(source, command)
    end,
  }
end

--- For the server's configuration.
---@return table<string, fun(command: lsp.Command, context: table)>
function M.handlers()
  return vim.tbl_map(function()
    return function(command, context)
      -- Neovim erases a lens when it runs it.
      require("gringo.lenses").refresh(context.bufnr)
      M.run(context.bufnr, command)
    end
  end, ACTIONS)
end

return M
