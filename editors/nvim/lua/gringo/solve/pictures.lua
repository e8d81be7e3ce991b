--- The answer sets of a run as the server draws them, and the views that the user has chosen.
local message = require("gringo.message")
local state = require("gringo.state")

local KIND = "views"
local FIRST_LINES = 500

---@class gringo.TextChunk
---@field text string
---@field style? "heading"|"dim"|"given"|"new"|"gone"|"sometimes"
---@field atoms? string[]
---@field absent? boolean

---@alias gringo.Line gringo.TextChunk[]

---@class gringo.Menu
---@field title string
---@field current string
---@field options { title: string, recipe: string }[]

---@class gringo.Picture
---@field title string
---@field marks? string
---@field notes string[]
---@field views { layers: { pattern: string, fixedAt?: string, menus: gringo.Menu[] }[] }[]
---@field choices string[]
---@field lines gringo.Line[]
---@field more? string

---@class gringo.Pictures
---@field wants_summary boolean
---@field summary? gringo.Picture
---@field private client gringo.Client
---@field private program? string under which the choices are stored
---@field private choices string[]
---@field private lines integer
---@field private known table<integer, { key: string, picture: gringo.Picture }?>
---@field private is_loading boolean
---@field private waiting? fun() the latest load that came while another was under way
local Pictures = {}
Pictures.__index = Pictures

--- It outlasts a run.
local is_wanted = true

function Pictures.toggle()
  is_wanted = not is_wanted
end

---@param client gringo.Client
---@return gringo.Pictures
function Pictures.new(client)
  local pictures = { client = client, choices = {}, lines = FIRST_LINES, known = {} }
  pictures.is_loading, pictures.wants_summary = false, false
  return setmetatable(pictures, Pictures)
end

---@param answer integer
---@return gringo.Picture?
function Pictures:of(answer)
  local known = self.known[answer]
  return known and known.picture
end

--- Of the lines that are loaded.
---@return integer
function Pictures:widest()
  local all = vim.tbl_map(function(known)
    return assert(known).picture
  end, vim.tbl_values(self.known))
  local widest = 0
  for _, picture in ipairs(self.summary and { self.summary } or all) do
    for _, line in ipairs(picture.lines) do
      local width = vim.iter(line):fold(0, function(sum, chunk)
        return sum + vim.api.nvim_strwidth(chunk.text)
      end)
      widest = math.max(widest, width)
    end
  end
  return widest
end

function Pictures:lengthen()
  self.lines = self.lines * 4
end

---@private
---@param about gringo.About
function Pictures:restore(about)
  self.program = vim.fs.joinpath(vim.fs.dirname(about.uri), about.root)
  local is_json, stored = pcall(vim.json.decode, state.read(KIND, self.program) or "")
  ---@type any
  local all = is_json and stored
  self.choices = vim.tbl_filter(function(choice)
    return type(choice) == "string"
  end, vim.islist(all) and all or {})
end

--- Fetches what is missing for a page, and then calls `ready`. Reports come faster than a large
--- picture is drawn, so of the loads that come meanwhile only the last one follows.
---@param report gringo.Report
---@param page? gringo.Page
---@param width integer
---@param ready fun()
function Pictures:load(report, page, width, ready)
  if self.is_loading then
    self.waiting = function()
      self:load(report, page, width, ready)
    end
    return
  elseif not self.program then
    self:restore(report.about)
  end
  local old, pending = self.known, 1
  self.known, self.summary, self.is_loading = {}, nil, true
  local function count_down()
    pending = pending - 1
    if pending == 0 then
      local waiting = self.waiting
      self.is_loading, self.waiting = false, nil
      ready()
      return waiting and waiting()
    end
  end
  local sheet = { width = width, lines = self.lines }
  local common = { run = report.run, choices = self.choices, text = sheet }
  ---@param params table
  ---@param take fun(picture: gringo.Picture)
  local function ask(params, take)
    local all = vim.tbl_extend("error", common, params)
    local is_sent = self.client:request("gringo/picture", all, function(_, picture)
      if picture then
        take(picture)
      end
      count_down()
    end)
    pending = pending + (is_sent and 1 or 0)
  end
  for _, answer in ipairs(is_wanted and page and page.answers or {}) do
    local index = answer.index
    local key = vim.json.encode({ answer, report.state, width, self.lines, self.choices })
    self.known[index] = old[index] and old[index].key == key and old[index] or nil
    if not self.known[index] then
      ask({ answer = index, against = index > 0 and index - 1 or nil }, function(picture)
        self.known[index] = { key = key, picture = picture }
      end)
    end
  end
  if self.wants_summary then
    ask({}, function(picture)
      self.summary = picture
    end)
  end
  count_down()
end

--- Lets the user pick a layer's menu, and then one of its options.
---@param answer integer
---@param changed fun()
function Pictures:change(answer, changed)
  local picture = self.summary or self:of(answer)
  local menus, fixed = {}, nil
  for _, view in ipairs(picture and picture.views or {}) do
    for _, layer in ipairs(view.layers) do
      fixed = layer.fixedAt or fixed
      for _, menu in ipairs(layer.menus) do
        local label = ("%s  %s: %s"):format(layer.pattern, menu.title, menu.current)
        table.insert(menus, { label = label, menu = menu })
      end
    end
  end
  if not picture or #menus == 0 then
    local reason = fixed and ("The comment at %s fixes the view."):format(fixed)
    return message.info(reason or "There is no view to change.")
  end
  ---@param prompt string
  ---@param items table[]
  ---@param field string
  ---@param proceed fun(item: table)
  local function pick(prompt, items, field, proceed)
    local function format_item(item)
      return item[field]
    end
    vim.ui.select(items, { prompt = prompt, format_item = format_item }, function(item)
      return item and proceed(item)
    end)
  end
  pick("Change", menus, "label", function(picked)
    pick(picked.label, picked.menu.options, "title", function(option)
      self.choices = vim.list_extend(vim.deepcopy(picture.choices), { option.recipe })
      state.write(KIND, assert(self.program), vim.json.encode(self.choices))
      changed()
    end)
  end)
end

return Pictures
