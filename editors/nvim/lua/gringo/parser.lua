--- Compiles the committed tree-sitter parser into Neovim's cache.
local repository = require("gringo.repository")

local M = {}

local SOURCE = repository .. "/tree-sitter-gringo/src"
local FILES = { SOURCE .. "/parser.c", SOURCE .. "/scanner.c" }
local TIMEOUT_MS = 120 * 1000

--- The name depends on the sources, so an update of the plugin brings a new parser.
---@return string?
local function library_path()
  local texts = {}
  for _, path in ipairs(FILES) do
    local file = io.open(path, "rb")
    if not file then
      return nil
    end
    table.insert(texts, file:read("*a"))
    file:close()
  end
  local hash = vim.fn.sha256(table.concat(texts)):sub(1, 16)
  return ("%s/gringo/parser-%s.so"):format(vim.fn.stdpath("cache"), hash)
end

---@return string[]?
local function compiler()
  for _, candidate in ipairs({ vim.env.CC or "", "cc", "gcc", "clang" }) do
    local command = vim.split(candidate, "%s+", { trimempty = true })
    if command[1] and vim.fn.executable(command[1]) == 1 then
      return command
    end
  end
  return nil
end

--- Calls `done` with the path of the library, at once if it is cached, or with why there is none.
---@param done fun(library: string?, problem: string?)
function M.build(done)
  local library = library_path()
  if not library then
    return done(nil, "the grammar is not in " .. SOURCE)
  elseif vim.uv.fs_stat(library) then
    return done(library)
  end
  local command = compiler()
  if not command then
    return done(nil, "no C compiler was found ($CC, cc, gcc or clang)")
  end

  -- Another Neovim may be compiling too, and must not load half a file.
  local partial = ("%s.%d"):format(library, vim.uv.os_getpid())
  vim.list_extend(command, { "-shared", "-fPIC", "-O1", "-std=c11", "-I", SOURCE, "-o", partial })
  vim.list_extend(command, FILES)
  local on_exit = vim.schedule_wrap(function(result)
    if result.code == 0 and vim.uv.fs_rename(partial, library) then
      done(library)
    else
      vim.uv.fs_unlink(partial)
      done(nil, vim.trim(("%s failed: %s"):format(command[1], result.stderr)))
    end
  end)
  local started, problem = pcall(function()
    vim.fn.mkdir(vim.fs.dirname(library), "p")
    vim.system(command, { text = true, timeout = TIMEOUT_MS }, on_exit)
  end)
  if not started then
    done(nil, tostring(problem))
  end
end

return M
