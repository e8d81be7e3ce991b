--- Lays out a Solve's report and one page of its answer sets.
local actions = require("gringo.actions")
local rows = require("gringo.rows")

local M = {}

local MESSAGE_GROUPS = { error = "GringoFalse", warning = "GringoWarning" }
local INDENT = "  "

--- With the index of the answer set that it belongs to.
---@alias gringo.AnswerRow gringo.Row|{ answer?: integer }

--- What the rows do.
---@class gringo.Controls
---@field source integer
---@field width integer of the window
---@field explain fun(answer: integer, atom: string)
---@field load_more fun(answer: integer, group: gringo.Group)
---@field jump fun(location?: lsp.Location)

---@param atoms string[] those of the cursor's line
---@return string
local function under_cursor(atoms)
  local column = #INDENT
  for _, atom in ipairs(atoms) do
    column = column + #atom + #" "
    if column >= vim.fn.col(".") then
      return atom
    end
  end
  return atoms[#atoms]
end

--- Breaks lines between atoms. Neovim's own wrapping would also break at their commas.
---@param atoms string[]
---@param width integer
---@return string[][]
local function in_lines(atoms, width)
  local lines, room = {}, 0
  for _, atom in ipairs(atoms) do
    local needed = vim.api.nvim_strwidth(atom) + #" "
    if needed > room then
      table.insert(lines, {})
      room = width - #INDENT
    end
    table.insert(lines[#lines], atom)
    room = room - needed
  end
  return lines
end

---@param answer gringo.Answer
---@param controls gringo.Controls
---@return gringo.AnswerRow[]
local function answer_rows(answer, controls)
  local index = answer.index
  local all = { { { answer.title, "GringoHeading" }, answer = index } }
  for _, group in ipairs(answer.groups) do
    for _, atoms in ipairs(in_lines(group.atoms, controls.width)) do
      table.insert(all, {
        { INDENT .. table.concat(atoms, " ") },
        answer = index,
        enter = function()
          controls.explain(index, under_cursor(atoms))
        end,
      })
    end
    if group.more then
      table.insert(all, {
        { INDENT .. group.more, "GringoAction" },
        answer = index,
        enter = function()
          controls.load_more(index, group)
        end,
      })
    end
  end
  return all
end

---@param messages gringo.Message[]
---@param controls gringo.Controls
---@return gringo.Row[]
local function message_rows(messages, controls)
  local all = {}
  for _, said in ipairs(messages) do
    local function jump()
      controls.jump(said.location)
    end
    local kind = said.kind == "output" and "" or said.kind .. ": "
    local text = (said.label and said.label .. ": " or "") .. kind .. said.text
    for _, line in ipairs(vim.split(text, "\n")) do
      table.insert(all, { { line, MESSAGE_GROUPS[said.kind] or "GringoDim" }, enter = jump })
    end
  end
  return all
end

---@param report gringo.Report
---@param page? gringo.Page
---@param controls gringo.Controls
---@return gringo.Row[]
function M.rows(report, page, controls)
  local all = {}
  for _, note in ipairs(report.notes) do
    table.insert(all, { { note, "GringoWarning" } })
  end
  for _, command in ipairs(report.actions) do
    table.insert(all, actions.row(controls.source, command))
  end
  local facts = { report.solver }
  if page and page.total > 0 then
    facts[#facts + 1] = #report.messages > 0 and "its messages are at the end" or nil
    table.insert(facts, "<CR> on an atom says why")
  end
  if report.solver then
    table.insert(all, { { table.concat(facts, " · "), "GringoDim" } })
  end
  if page and page.label then
    local keys = (page.previous and " · [[ previous" or "") .. (page.next and " · ]] next" or "")
    rows.add(all, { { { page.label }, { keys, "GringoDim" } } })
  end
  for _, answer in ipairs(page and page.answers or {}) do
    rows.add(all, answer_rows(answer, controls))
  end
  rows.add(all, message_rows(report.messages, controls))
  return all
end

return M
