--- Finds gringo-ls, and spells out the commands that the options name.
local options = require("gringo.options")
local repository = require("gringo.repository")

local M = {}

local NAME = "gringo-ls"

--- A path is made absolute, because the server and the solvers run in other folders.
---@param name string
---@return string
local function spelled_out(name)
  return name:find("[/\\]") and vim.fs.abspath(vim.fs.normalize(name)) or name
end

---@param chosen? string|string[] an option that names a solver
---@return string[]?
function M.command(chosen)
  local words = type(chosen) == "string" and { chosen } or chosen --[[@as string[]?]]
  return words and { spelled_out(words[1]), unpack(words, 2) }
end

--- Where pip puts it in these installations of Python, on any system.
---@param prefixes string[]
---@return string?
local function installed_in(prefixes)
  for _, prefix in ipairs(prefixes) do
    for _, folder in ipairs({ "bin", "Scripts" }) do
      local path = vim.fn.exepath(("%s/%s/%s"):format(prefix, folder, NAME))
      if path ~= "" then
        return path
      end
    end
  end
  return nil
end

--- The active environments, and then the places of `pip install --user`, pipx and uv.
---@return string[]
local function own_prefixes()
  local prefixes, home = {}, vim.fs.normalize("~")
  for _, variable in ipairs({ "VIRTUAL_ENV", "CONDA_PREFIX", "PYTHONUSERBASE" }) do
    prefixes[#prefixes + 1] = vim.env[variable] ~= "" and vim.env[variable] or nil
  end
  table.insert(prefixes, home .. "/.local")
  -- macOS and Windows have one for each version of Python.
  local roaming = vim.env.APPDATA or home .. "/AppData/Roaming"
  local parents = { home .. "/Library/Python", roaming .. "/Python" }
  table.insert(parents, home .. "/AppData/Local/Programs/Python")
  for _, parent in ipairs(parents) do
    for version in vim.fs.dir(parent) do
      table.insert(prefixes, parent .. "/" .. version)
    end
  end
  return prefixes
end

--- The option, else the one on PATH, else pip's, else one that was built in the plugin's checkout.
---@return string
function M.server()
  local chosen = options.get().server
  if type(chosen) == "string" then
    return spelled_out(chosen)
  elseif vim.fn.executable(NAME) == 1 then
    return NAME
  end
  local built = ("%s/target/release/%s"):format(repository, NAME)
  return installed_in(own_prefixes()) or (vim.fn.executable(built) == 1 and built or NAME)
end

--- The one in a virtual environment of the project that holds the file.
---@param file string
---@return string?
function M.in_project(file)
  local prefixes = {}
  for folder in vim.fs.parents(file) do
    vim.list_extend(prefixes, { folder .. "/.venv", folder .. "/venv" })
  end
  return installed_in(prefixes)
end

return M
