--- Lays out a Solve's report and one page of its answer sets.
local actions = require("gringo.actions")
local rows = require("gringo.rows")

local M = {}

local MESSAGE_GROUPS = { error = "GringoFalse", warning = "GringoWarning" }
local STYLE_GROUPS = {
  heading = "Function",
  dim = "GringoDim",
  given = "GringoGiven",
  new = "GringoNew",
  gone = "GringoGone",
  sometimes = "GringoDim",
}
local INDENT = "  "

for group, target in pairs({
  GringoGiven = "Constant",
  GringoGone = "Removed",
  GringoNew = "DiffAdd",
}) do
  vim.api.nvim_set_hl(0, group, { link = target, default = true })
end

--- With the index of the answer set that it belongs to, and with what its text stands for.
---@alias gringo.AnswerRow gringo.Row|{ answer?: integer, line?: gringo.Line }

--- What the rows do.
---@class gringo.Controls
---@field source integer
---@field width integer of the window
---@field pictures gringo.Pictures
---@field is_selected fun(answer: integer?, chunk: gringo.TextChunk): boolean
---@field explain fun() what is under the cursor
---@field load_more fun(answer: integer, group: gringo.Group)
---@field redraw fun()
---@field jump fun(location?: lsp.Location)

--- The chunk with atoms that the cursor is on, or else the next one, or else the last.
---@param row gringo.AnswerRow?
---@return gringo.TextChunk?
function M.under_cursor(row)
  local column, found = 0, nil
  for _, chunk in ipairs(row and row.line or {}) do
    column = column + #chunk.text
    found = chunk.atoms and chunk or found
    if chunk.atoms and column >= vim.fn.col(".") then
      break
    end
  end
  return found
end

--- Breaks lines between atoms. Neovim's own wrapping would also break at their commas.
---@param atoms string[]
---@param width integer
---@return gringo.Line[]
local function in_lines(atoms, width)
  local lines, room = {}, 0
  for _, atom in ipairs(atoms) do
    local needed = vim.api.nvim_strwidth(atom) + #" "
    local gap = needed > room and INDENT or " "
    if needed > room then
      table.insert(lines, {})
      room = width - #INDENT
    end
    vim.list_extend(lines[#lines], { { text = gap }, { text = atom, atoms = { atom } } })
    room = room - needed
  end
  return lines
end

---@param line gringo.Line
---@param answer? integer
---@param controls gringo.Controls
---@return gringo.AnswerRow
local function line_row(line, answer, controls)
  local row = { answer = answer, line = line, enter = controls.explain }
  for index, chunk in ipairs(line) do
    local is_selected = controls.is_selected(answer, chunk)
    row[index] = { chunk.text, is_selected and "Visual" or STYLE_GROUPS[chunk.style] }
  end
  return row
end

---@param text string
---@param answer? integer
---@param enter fun()
---@return gringo.AnswerRow
local function more_row(text, answer, enter)
  return { { INDENT .. text, "GringoAction" }, answer = answer, enter = enter }
end

---@param picture gringo.Picture
---@param answer? integer
---@param controls gringo.Controls
---@return gringo.AnswerRow[]
local function picture_rows(picture, answer, controls)
  local all = {}
  for index, line in ipairs(picture.lines) do
    all[index] = line_row(line, answer, controls)
  end
  if picture.more then
    table.insert(
      all,
      more_row(picture.more, answer, function()
        controls.pictures:lengthen()
        controls.redraw()
      end)
    )
  end
  return all
end

---@param answer gringo.Answer
---@param controls gringo.Controls
---@return gringo.AnswerRow[]
local function atom_rows(answer, controls)
  local all = {}
  for _, group in ipairs(answer.groups) do
    for _, line in ipairs(in_lines(group.atoms, controls.width)) do
      table.insert(all, line_row(line, answer.index, controls))
    end
    if group.more then
      table.insert(
        all,
        more_row(group.more, answer.index, function()
          controls.load_more(answer.index, group)
        end)
      )
    end
  end
  return all
end

---@param answer gringo.Answer
---@param controls gringo.Controls
---@return gringo.AnswerRow[]
local function answer_rows(answer, controls)
  local index = answer.index
  local picture = controls.pictures:of(index)
  local all = { { { (picture or answer).title, "GringoHeading" }, answer = index } }
  vim.list_extend(
    all,
    picture and picture_rows(picture, index, controls) or atom_rows(answer, controls)
  )
  if answer.assignment then
    local values = table.concat(answer.assignment, " ")
    table.insert(all, { { INDENT .. "Assignment: ", "GringoDim" }, { values }, answer = index })
  end
  return all
end

---@param summary gringo.Picture
---@param controls gringo.Controls
---@return gringo.AnswerRow[]
local function summary_rows(summary, controls)
  local key = (": %s ? marks those. ga goes back."):format(summary.marks)
  local title = { { summary.title, "GringoHeading" }, { key, "GringoDim" } }
  return vim.list_extend({ title }, picture_rows(summary, nil, controls))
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
  local summary = controls.pictures.summary
  local first = summary or page and controls.pictures:of(page.start)
  for _, note in ipairs(vim.iter({ report.notes, first and first.notes }):flatten():totable()) do
    table.insert(all, { { note, "GringoWarning" } })
  end
  for _, command in ipairs(report.actions) do
    table.insert(all, actions.row(controls.source, command))
  end
  local facts = { report.solver }
  if page and page.total > 0 then
    facts[#facts + 1] = #report.messages > 0 and "its messages are at the end" or nil
    table.insert(facts, "<CR> on an atom says why")
    table.insert(facts, "gv view · ga all or some")
  end
  if report.solver then
    table.insert(all, { { table.concat(facts, " · "), "GringoDim" } })
  end
  if summary then
    rows.add(all, summary_rows(summary, controls))
    page = nil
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
