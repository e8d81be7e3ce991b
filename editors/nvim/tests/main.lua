--- Runs the tests in cases/, each with Neovims of its own.
local here = vim.fs.dirname(assert(vim.uv.fs_realpath(arg[0])))
package.path = here .. "/?.lua;" .. package.path

local Editor = require("editor")

local filter = arg[1] or ""
local passed, failed = 0, 0

for _, file in ipairs(vim.fn.readdir(here .. "/cases")) do
  local function test(title, body)
    local name = ("%s: %s"):format(file:gsub("%.lua$", ""), title)
    if not name:find(filter, 1, true) then
      return
    end
    local ok, problem = xpcall(function()
      body()
      Editor.expect_no_errors()
    end, debug.traceback)
    if ok then
      passed = passed + 1
      io.write("ok    ", name, "\n")
    else
      failed = failed + 1
      io.write("FAIL  ", name, "\n", problem:gsub("\n%s*%[C%]: in function 'xpcall'.*", ""), "\n")
      io.write(Editor.describe_all(), "\n")
    end
    io.flush()
    Editor.quit_all()
  end
  dofile(here .. "/cases/" .. file)(test)
end

io.write(("%d passed, %d failed\n"):format(passed, failed))
vim.cmd.cquit({ count = (failed > 0 or passed == 0) and 1 or 0 })
