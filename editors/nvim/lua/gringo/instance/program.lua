--- `:Gringo program`: which of the programs that hold a file it is taken as part of.
local message = require("gringo.message")
local server = require("gringo.server")

local M = {}

---@param program { label: string, chosen: boolean }
---@return string
local function label(program)
  return vim.fn.strtrans(program.label .. (program.chosen and " ✓" or ""))
end

---@param source integer
---@param done? fun() called after a choice
function M.choose(source, done)
  local client = server.require_client(source)
  if not client then
    return
  end
  server.request(client, source, "gringo/programs", {}, function(programs)
    vim.ui.select(programs, { prompt = "Program", format_item = label }, function(program)
      if program then
        server.request(client, source, "gringo/chooseProgram", { id = program.id }, function()
          message.info(("The program is %s."):format(program.label))
          if done then
            done()
          end
        end)
      end
    end)
  end)
end

return M
