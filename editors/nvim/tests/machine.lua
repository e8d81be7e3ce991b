--- The folders of an editor's PATH. They hold only what is linked here, so that no other clingo, z3
--- or gringo-ls of this machine is found.
local M = { TOOLS = vim.fn.tempname(), SOLVERS = vim.fn.tempname() }

---@param path string
---@param body string
local function script(path, body)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.fn.writefile({ "#!/bin/sh", body }, path)
  assert(vim.uv.fs_chmod(path, tonumber("755", 8)))
end

--- Each runs with the PATH of the tests, where a compiler finds its own tools.
---@param folder string
---@param names string[]
local function provide(folder, names)
  for _, name in ipairs(names) do
    local path = vim.fn.exepath(name)
    assert(path ~= "", name .. " is not installed")
    local quote = vim.fn.shellescape
    local body = ('PATH=%s exec %s "$@"'):format(quote(vim.env.PATH), quote(path))
    script(folder .. "/" .. name, body)
  end
end

provide(M.TOOLS, { "cc", "false", "git", "sh" })
provide(M.SOLVERS, { "python3", "z3" })

return M
