--- `:Gringo instance`: the files and constants that an encoding is solved with.
local message = require("gringo.message")
local server = require("gringo.server")
local state = require("gringo.state")

local M = {}

local KIND = "instances"

---@type table<integer, true>
local restored = {}

---@param client gringo.Client
---@return string
local function project(client)
  return client.root_dir or vim.fn.getcwd()
end

--- Tells a new server what was chosen in earlier sessions.
---@param client gringo.Client
function M.restore(client)
  local stored = not restored[client.id] and state.read(KIND, project(client))
  restored[client.id] = true
  local is_json, memory = pcall(vim.json.decode, stored or "")
  if is_json then
    client:request("gringo/restoreInstances", { memory = memory }, function() end)
  end
end

---@param client gringo.Client
---@param instance gringo.Instance
local function remember(client, instance)
  state.write(KIND, project(client), vim.json.encode(instance.memory))
end

---@class gringo.Choice
---@field files string[]
---@field constants table<string, string>

--- Asks for one value after the other. An empty answer leaves the constant unset.
---@param names string[]
---@param values table<string, string>
---@param proceed fun()
local function ask_constants(names, values, proceed)
  local name = names[1]
  if not name then
    return proceed()
  end
  vim.ui.input({ prompt = ("Value of %s: "):format(name), default = values[name] }, function(value)
    if value then
      values[name] = vim.trim(value) ~= "" and vim.trim(value) or nil
    end
    ask_constants(value and vim.list_slice(names, 2) or {}, values, proceed)
  end)
end

---@param source integer
---@param client gringo.Client
---@param choice gringo.Choice
---@param asks boolean whether to ask for the constants that are still missing
---@param done? fun()
local function send(source, client, choice, asks, done)
  local constants = next(choice.constants) and choice.constants or vim.empty_dict()
  local params = { files = choice.files, constants = constants }
  server.request(client, source, "gringo/chooseInstance", params, function(instance)
    if not instance then
      return
    end
    remember(client, instance)
    if asks and #instance.missing.constants > 0 then
      return ask_constants(instance.missing.constants, choice.constants, function()
        send(source, client, choice, false, done)
      end)
    end
    message.info(instance.tooltip or "No instance is chosen.")
    if done then
      done()
    end
  end)
end

---@param source integer
---@param proceed fun(client: gringo.Client, choice: gringo.Choice, instance: gringo.Instance)
local function with_choice(source, proceed)
  local client = server.require_client(source)
  if not client then
    return
  end
  server.request(client, source, "gringo/instance", {}, function(instance)
    if instance then
      local choice = { files = instance.files, constants = {} }
      for _, constant in ipairs(instance.constants) do
        choice.constants[constant.name] = constant.value
      end
      proceed(client, choice, instance)
    end
  end)
end

---@param name string
---@return string
local function uri_of(name)
  return vim.uri_from_fname(vim.fs.abspath(vim.fs.normalize(name)))
end

---@param source integer
function M.save(source)
  with_choice(source, function(client)
    server.request(client, source, "gringo/saveInstance", {}, function(instance)
      if instance then
        remember(client, instance)
        local file = vim.fn.fnamemodify(vim.uri_to_fname(instance.uri), ":~:.")
        message.info(("The instance is saved in %s."):format(file))
        vim.cmd.checktime()
      end
    end)
  end)
end

--- Lists the files that give what the program lacks, best first.
---@param source integer
---@param done? fun() called after a choice
function M.choose(source, done)
  with_choice(source, function(client, choice, instance)
    ---@param files string[]
    local function take(files)
      send(source, client, { files = files, constants = choice.constants }, true, done)
    end
    local entries = {}
    ---@param label string
    ---@param run fun()
    local function offer(label, run)
      table.insert(entries, { label = label, run = run })
    end
    server.request(client, source, "gringo/instanceCandidates", {}, function(candidates)
      for _, file in ipairs(candidates or {}) do
        offer(("%s%s  %s"):format(file.label, file.chosen and " ✓" or "", file.detail), function()
          take({ file.uri })
        end)
      end
      offer("Another file…", function()
        vim.ui.input({ prompt = "Instance: ", completion = "file" }, function(name)
          if name and name ~= "" then
            take({ uri_of(name) })
          end
        end)
      end)
      local names = vim.tbl_map(function(constant)
        return constant.name
      end, instance.constants)
      if #names > 0 then
        offer("Set constants: " .. table.concat(names, ", "), function()
          ask_constants(names, choice.constants, function()
            send(source, client, choice, false, done)
          end)
        end)
      end
      offer("No instance", function()
        send(source, client, { files = {}, constants = {} }, false, done)
      end)
      if instance.canSwitch then
        offer("Switch program…", function()
          require("gringo.instance.program").choose(source, done)
        end)
      end
      if instance.canSave then
        offer("Save in gringo-ls.toml", function()
          M.save(source)
        end)
      end
      local function label(entry)
        return vim.fn.strtrans(entry.label)
      end
      local prompt = vim.fn.strtrans(instance.tooltip or "Instance")
      vim.ui.select(entries, { prompt = prompt, format_item = label }, function(entry)
        if entry then
          entry.run()
        end
      end)
    end)
  end)
end

--- Files replace the chosen files, and each `name=value` sets a constant.
---@param source integer
---@param words string[] or just `none`
function M.set(source, words)
  with_choice(source, function(client, choice)
    if #words == 1 and words[1] == "none" then
      return send(source, client, { files = {}, constants = {} }, false)
    end
    local files = {}
    for _, word in ipairs(words) do
      local name, value = word:match("^([_']*%l[%w_']*)=(.*)")
      if name and vim.fn.filereadable(word) == 0 then
        choice.constants[name] = value ~= "" and value or nil
      else
        table.insert(files, uri_of(word))
      end
    end
    choice.files = #files > 0 and files or choice.files
    send(source, client, choice, true)
  end)
end

return M
