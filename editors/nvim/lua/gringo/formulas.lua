--- Highlights formulas, in the specification and in the `gringo-formula` fences of hovers.
---
--- Neovim highlights a fence only with a tree-sitter parser, so this draws on the visible lines.
local M = {}

local ABOVE_TREESITTER = vim.hl.priorities.treesitter + 1
local LONGEST_LINE = 3000

---@type table<string, string>
local SYMBOLS = {}
for group, symbols in pairs({
  ["@keyword"] = "∀ ∃ ¬ ∧ ∨ → ↔ forall exists not and or -> <->",
  ["@operator"] = "≠ ≤ ≥ ∈ ∉ ⊆ × in subset",
  ["@type.builtin"] = "ℤ int",
  ["@boolean"] = "⊤ ⊥ #true #false",
}) do
  for symbol in symbols:gmatch("%S+") do
    SYMBOLS[symbol] = group
  end
end

--- Patterns with their groups, of which the first that matches wins.
local TOKENS = {
  { "^%%.*", "@comment" },
  { "^[_']*%l[%w_']*", "@constant" },
  { "^[_']*%u[%w_']*", "@variable" },
  { "^_", "@variable" },
  { "^%d+", "@number" },
  { "^#%l+%+?", "@function.builtin" },
  { "^<?%->", "@operator" },
  { "^[%(%){}]", "@punctuation.bracket" },
  { "^[,;:]", "@punctuation.delimiter" },
  { "^.[\128-\191]*", "@operator" },
}

---@param line string
---@param start integer the opening quote
---@return integer
local function string_end(line, start)
  local at = start + 1
  while at < #line and line:sub(at, at) ~= '"' do
    at = at + (line:sub(at, at) == "\\" and 2 or 1)
  end
  return math.min(at, #line)
end

---@param line string
---@param start integer
---@return integer last
---@return string group
local function token_at(line, start)
  if line:sub(start, start) == '"' then
    return string_end(line, start), "@string"
  end
  for _, token in ipairs(TOKENS) do
    local text = line:match(token[1], start)
    if text then
      local last = start + #text - 1
      -- `in(X, S)` is an atom, although `in` is an operator of the ASCII notation.
      local applied = token[2] == "@constant" and line:find("^[(/]", last + 1)
      return last, applied and "@function" or SYMBOLS[text] or token[2]
    end
  end
  error("the last pattern matches any character")
end

--- The rows, from 0, inside the fences for formulas.
---@param buf integer
---@return table<integer, true>
local function fenced_rows(buf)
  local rows = {}
  local fence, language
  for number, line in ipairs(vim.api.nvim_buf_get_lines(buf, 0, -1, true)) do
    if not fence then
      fence, language = line:match("^(```+)(.*)")
    elseif vim.startswith(line, fence) then
      fence = nil
    elseif language == "gringo-formula" then
      rows[number - 1] = true
    end
  end
  return rows
end

function M.enable()
  local namespace = vim.api.nvim_create_namespace("gringo.formulas")
  --- Of the window being drawn; `nil` if all its rows are formulas.
  ---@type table<integer, true>?
  local rows
  --- English has words that would be taken for constants.
  local only_comments = false

  vim.api.nvim_set_decoration_provider(namespace, {
    on_win = function(_, _, buf)
      local buffer = vim.bo[buf]
      if buffer.filetype == "markdown" and buffer.buftype == "nofile" then
        rows, only_comments = fenced_rows(buf), false
        return next(rows) ~= nil
      end
      rows = nil
      only_comments = buffer.syntax == "text"
      return buffer.filetype == "gringo-formula" and buffer.syntax ~= "tex"
    end,
    on_line = function(_, _, buf, row)
      if rows and not rows[row] then
        return
      end
      local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ""
      local start = line:find(only_comments and "^%%" or "%S")
      while start and start <= LONGEST_LINE do
        local last, group = token_at(line, start)
        vim.api.nvim_buf_set_extmark(buf, namespace, row, start - 1, {
          end_col = last,
          hl_group = group,
          priority = ABOVE_TREESITTER,
          ephemeral = true,
        })
        start = line:find("%S", last + 1)
      end
    end,
  })
end

return M
